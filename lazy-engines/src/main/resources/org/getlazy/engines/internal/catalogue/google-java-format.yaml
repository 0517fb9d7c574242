meta: {languages: [Java], role: formatter}
run: [google-java-format, --replace, "{files}"]
package: {maven: "com.google.googlejavaformat:google-java-format", version: 1.28.0}
note: Under Spotless, it runs the section's other steps too.
jvm:
  main: com.google.googlejavaformat.java.Main
  reader: spotless
  step: googleJavaFormat
  unread_plugins: [fmt-maven-plugin, git-code-format-maven-plugin]
  gradle: {spotless: '\bgoogleJavaFormat\(', unread: 'googleJavaFormat|google-java-format'}
scripts:
  options: '-a | -?-aosp | --skip-[\w-]+ | --fix-imports-only'
  ignored: '-[inr] | --replace | --dry-run | --set-exit-if-changed'
formats: in_place
version_args: []
output:
  format: regex
  stream: stderr
  pattern: '^(?<path>/.+?):(?<line>\d+):(?<column>\d+): error: (?<message>.+)$'
  columns: utf16
  crash_pattern: '^Cause: '
