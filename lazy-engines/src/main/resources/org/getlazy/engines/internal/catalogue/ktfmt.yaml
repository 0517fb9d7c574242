meta: {languages: [Kotlin, Gradle Kotlin DSL], role: formatter}
run: [ktfmt, "{files}"]
package: {maven: "com.facebook:ktfmt", version: "0.64"}
jvm:
  main: com.facebook.ktfmt.cli.Main
  reader: spotless
  step: ktfmt
  gradle:
    block: ktfmt
    spotless: '\bktfmt\('
    sources: ["**/src/**", "*.kts"]
    settings: {googleStyle: --google-style, kotlinLangStyle: --kotlinlang-style}
scripts:
  options: '--\w+-style | --do-not-remove-unused-imports | --enable-editorconfig'
  ignored: '-n | --dry-run | --set-exit-if-changed | --quiet'
formats: in_place
version_args: []
output:
  format: regex
  stream: stderr
  pattern: '^(?<path>/.+?):(?<line>\d+):(?<column>\d+): error: (?<message>.+)$'
  columns: utf16
  crash_pattern: '^Cause: '
