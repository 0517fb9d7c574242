meta: {languages: [TypeScript, TSX, JavaScript]}
package: {npm: typescript, version: 5.9.3, needs: node}
scope: project
worker:
  script: tsc
  oldest_version: 4
  other_packages: ["@typescript/native-preview"]
  # These read a tsconfig.json together with files that tsc cannot read.
  yields_to: ['package.json#vue-tsc', 'package.json#"nuxt"', 'package.json#svelte-check', 'package.json#astro check', 'package.json#@astrojs/check', 'package.json#"@glint/']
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
