meta: {languages: [Ruby]}
run: [rubocop, --format=json, --force-exclusion, --cache=false, "{files}"]
rewrite: [rubocop, -a, --format=quiet, --force-exclusion, --cache=false, "{files}"]
install: "Run 'gem install rubocop'."
config_files: &configs [.rubocop.yml, .config/.rubocop.yml, .config/rubocop/config.yml, .rubocop]
root_markers: *configs
canary: {text: "def (\n"}
project: {args: [.], flags: [--list-target-files], log: '^(?<path>.+)$', file_types_key: Include}
writes_if: '(?:^|[\s=])(?:-[aAx]|--auto-?correct(?:-all)?|--fix-layout)\b'
# The file .rubocop may raise the level at which it fails.
fails_on: exit_code
# Some cops compare files.
cache: false
scripts:
  options: '-l | --lint | (?:-[cr]|--(?:config|only|except|fail-level|require|plugin))[=\s]\S+'
  ignored: '-[aADESP] | --(?:parallel|force-exclusion|display-[\w-]+|extra-details) | (?:-f|--(?:format|out|cache))[=\s]\S+'
output:
  format: json
  items: files[].offenses[]
  fields: {path: path, line: location.start_line, column: location.start_column, endLine: location.last_line, endColumn: location.last_column, severity: severity, rule: cop_name, message: message}
  inclusive_end: true
  fatal_rules: [Lint/Syntax]
  line_ends: lf
  counts_bom: true
