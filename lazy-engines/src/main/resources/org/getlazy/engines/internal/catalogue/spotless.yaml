meta: {languages: [Java, Kotlin], role: formatter}
run: [spotless, "{files}"]
package: {maven: "com.diffplug.spotless:spotless-maven-plugin", version: 3.11.0}
note: The build's sections, for any type of file, that have only plain steps such as `indent`.
jvm:
  reader: spotless
  other_files: true
  gradle: {spotless: '(?i)spotless'}
formats: in_place
version_args: []
output:
  format: regex
  stream: stderr
  pattern: '^(?<path>/.+?):(?<line>\d+):(?<column>\d+): error: (?<message>.+)$'
  columns: utf16
  crash_pattern: '^Cause: '
