meta: {languages: [Kotlin, Gradle Kotlin DSL]}
run: [detekt, "--config={config}", "--report=xml:{report}", "{files}"]
package: {maven: "io.gitlab.arturbosch.detekt:detekt-cli", version: 1.23.8}
note: Without type resolution, as in `gradle detekt`.
jvm:
  main: io.gitlab.arturbosch.detekt.cli.Main
  files_option: --input
  splits_options: true
  unread_plugins: [detekt-maven-plugin]
  gradle:
    block: detekt
    unread: 'dev\.detekt'
    configuration: detektPlugins
    version_of: io.gitlab.arturbosch.detekt
    sources: ["**/src/main/java/**", "**/src/test/java/**", "**/src/main/kotlin/**", "**/src/test/kotlin/**"]
    usual_files: {--config: config/detekt/detekt.yml, --baseline: detekt-baseline.xml}
    settings:
      toolVersion: version
      config: --config={file}
      baseline: --baseline={file}
      buildUponDefaultConfig: --build-upon-default-config
      allRules: --all-rules
      disableDefaultRuleSets: --disable-default-rulesets
      ignoreFailures: passes
    ignored: [parallel, debug, autoCorrect, basePath, reportsDir, reports]
config_files: [detekt.yml, config/detekt/detekt.yml]
exit_codes: [0, 2]
version_args: []
scripts:
  options: '--build-upon-default-config | --all-rules | --(?:config|baseline)\s\S+'
  ignored: '--parallel | --debug | (?:-r|--report)\s\S+'
output:
  format: checkstyle
  columns: utf16
  severity: {info: warning}
  crash_pattern: '^Cause: '
