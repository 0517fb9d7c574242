meta: {languages: []}
run: [ast-grep, scan, --json=stream, "{files}"]
package: {pypi: ast-grep-cli, version: 0.51.3}
config_files: &configs [sgconfig.yml, sgconfig.yaml]
root_markers: *configs
canary: {text: "a\n"}
project: {args: [.], flags: [--inspect=entity, --warning], log: '^sg: entity\|file\|(?<path>.+): language='}
# Its rules may be about other things than whether a file is sound.
counts_as_check: false
fails_on: error
# The rules are in folders.
cache: false
scripts:
  options: '--(?:error|warning|info|hint|off)(?:=\S+)? | (?:-[cr]|--(?:config|rule|filter|globs|no-ignore|min-severity))[=\s]\S+'
  ignored: '-U | --update-all | --(?:format|report-style|color)[=\s]\S+'
output:
  format: jsonl
  fields: {path: file, offset: range.byteOffset.start, endOffset: range.byteOffset.end, severity: severity, rule: ruleId, message: message}
  fix: {offset: replacementOffsets.start, endOffset: replacementOffsets.end, text: replacement}
  columns: bytes
  counts_bom: true
