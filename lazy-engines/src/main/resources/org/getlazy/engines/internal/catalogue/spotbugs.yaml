meta: {languages: [Java]}
run: [spotbugs, "{files}"]
package: {maven: "com.github.spotbugs:spotbugs", version: 4.10.5}
note: Needs a POM, or a Gradle module with no dependencies.
jvm:
  main: org.getlazy.engines.internal.jvm.worker.SpotBugsMain
  reader: spotbugs
  gradle:
    block: spotbugs
    fails_from: info
    settings:
      toolVersion: version
      excludeFilter: -exclude={file}
      includeFilter: -include={file}
      baselineFile: -excludeBugs={file}
      effort: -effort:{word}
      reportLevel: -{word}
      ignoreFailures: passes
    ignored: [showProgress, showStackTraces, reportsDir, maxHeapSize, projectName, release]
scope: project
exit_codes: [0]
version_args: []
output:
  format: regex
  pattern: '^(?<path>.+?):(?<line>\d*):(?<column>\d*): (?<severity>error|warning|info): \[(?<rule>\S+)\] (?<message>.*)$'
  rule_url: https://spotbugs.readthedocs.io/en/latest/bugDescriptions.html#{rule}
  crash_pattern: '^Cause: '
