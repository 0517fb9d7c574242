meta: {languages: [Protocol Buffer]}
run: [buf, lint, --error-format=json, "{files}"]
package: {npm: "@bufbuild/buf", version: 1.76.0}
config_files: [buf.yaml, buf.work.yaml]
root_markers: [buf.yaml]
exit_codes: [0, 100]
# Each category of rules has one that this breaks, but for MINIMAL.
canary: {text: "message lazy_canary_{id} {}\n", if_config_has: [ignore, clude, path, directories]}
build: {workspace_markers: [buf.work.yaml], manifests: [buf.yaml, buf.work.yaml]}
scripts:
  options: '--(?:config|path|exclude-path)[=\s]\S+'
  ignored: '--(?:error-format|timeout)[=\s]\S+'
output:
  format: jsonl
  fields: {path: path, line: start_line, column: start_column, endLine: end_line, endColumn: end_column, rule: type, message: message}
  severity: {compile: error}
  fatal_rules: [COMPILE]
