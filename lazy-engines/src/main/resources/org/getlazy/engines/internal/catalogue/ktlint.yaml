meta: {languages: [Kotlin, Gradle Kotlin DSL]}
run: [ktlint, --reporter=json, --log-level=none, "{files}"]
rewrite: [ktlint, --format, --log-level=none, "{files}"]
package: {maven: "com.pinterest.ktlint:ktlint-cli", version: 1.8.0}
jvm:
  main: com.pinterest.ktlint.Main
  reader: spotless
  step: ktlint
  unread_plugins: [ktlint-maven-plugin]
  gradle:
    block: ktlint
    spotless: '\bktlint\('
    unread: '\bktlintRuleset\(|kotlinter'
    sources: ["**/src/**", "*.kts"]
    settings: {version: version, ignoreFailures: passes}
    ignored: [debug, verbose, outputToConsole, outputColorName, coloredOutput, reporters, relative]
config_files: [.editorconfig]
canary: {text: "val  a=1;\n", if_config_has: [ktlint]}
version_args: []
scripts:
  options: '--editorconfig=\S+'
  ignored: '-F | --format | --relative | --color | --(?:reporter|log-level|color-name)=\S+'
output:
  format: json
  items: "[].errors[]"
  fields: {path: file, line: line, column: column, rule: rule, message: message}
  fatal_rules: [""]
  columns: utf16
  crash_pattern: '^Cause: '
