meta: {languages: [Java]}
run: [checkstyle, "--config={config}", "{files}"]
package: {maven: "com.puppycrawl.tools:checkstyle", version: 12.3.1}
jvm:
  main: org.getlazy.engines.internal.jvm.worker.CheckstyleMain
  reader: checkstyle
  other_files: true
  gradle:
    block: checkstyle
    configuration: checkstyle
    sources: ["**/src/*/java/**/*.java"]
    fails_from: error
    usual_files: {--config: config/checkstyle/checkstyle.xml}
    settings:
      toolVersion: version
      configFile: --config={file}
      config: --config={file}
      configDirectory: --config-folder={file}
      ignoreFailures: passes
      maxWarnings: max_warnings
    ignored: [showViolations, reportsDir, enableExternalDtdLoad]
config_files: [checkstyle.xml, config/checkstyle/checkstyle.xml]
exit_codes: [0]
fails_on: error
version_args: []
scripts: {options: '-[cp]\s\S+', ignored: '-[fo]\s\S+ | -d | --debug'}
output:
  format: regex
  pattern: '^(?<path>.+?):(?<line>\d*):(?<column>\d*): (?<severity>error|warning|info): \[(?<rule>\S+)\] (?<message>.*)$'
  columns: characters
  counts_bom: true
  crash_pattern: '^Cause: '
