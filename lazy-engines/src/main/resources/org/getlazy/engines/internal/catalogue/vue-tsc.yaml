meta: {languages: [Vue, TypeScript, TSX, JavaScript]}
package: {npm: vue-tsc, version: 3.4.3, with: [typescript@5.9.3], needs: node}
scope: project
worker: {script: vue-tsc, oldest_version: 2}
config_files: [tsconfig.json]
root_markers: [tsconfig.json]
note: Needs the project's dependencies.
scripts:
  each: true
  options: >-
    -b | --build | (?:-p|--project|--(?:outDir|rootDir|declarationDir|target|module|moduleResolution|jsx|lib|types))\s\S+
    | --(?:no[A-Z]\w+|strict\w*|skip\w*LibCheck|allow\w+|checkJs|declaration(?:Map)?|emitDeclarationOnly|composite|isolated\w+
      |esModuleInterop|resolveJsonModule|sourceMap|removeComments)(?:\s(?:true|false))?
  ignored: >-
    -[wvfi] | --(?:watch|verbose|force|clean|incremental|pretty|preserveWatchOutput|(?:extended)?[dD]iagnostics)(?:\s(?:true|false))?
    | --(?:tsBuildInfoFile|checkers|builders)\s\S+
