meta: {languages: [Java], role: formatter}
run: [palantir-java-format, --palantir, --replace, "{files}"]
package: {maven: "com.palantir.javaformat:palantir-java-format", version: 2.103.0}
note: Under Spotless, it runs the section's other steps too.
jvm:
  main: com.palantir.javaformat.java.Main
  reader: spotless
  step: palantirJavaFormat
  gradle: {spotless: '\bpalantirJavaFormat\(', unread: 'palantirJavaFormat|com\.palantir\.java-format'}
scripts:
  options: '--skip-[\w-]+ | --fix-imports-only'
  ignored: '-[inr] | --palantir | --replace | --dry-run | --set-exit-if-changed'
formats: in_place
version_args: []
output:
  format: regex
  stream: stderr
  pattern: '^(?<path>/.+?):(?<line>\d+):(?<column>\d+): error: (?<message>.+)$'
  columns: utf16
  crash_pattern: '^Cause: '
