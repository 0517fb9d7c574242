meta: {languages: []}
# Older versions, which hooks still pin, have no "dir" and take "-" for a file's name.
run: [gitleaks, detect, --no-git, --redact, --no-banner, --exit-code=3, --report-format=json, --report-path=/dev/fd/1, "--source={files}"]
package: {go: github.com/zricethezav/gitleaks/v8, version: v8.30.1}
note: Checks files as they are, and not git's history.
# It takes one path, and would read what git ignores.
reads_folder: true
finds_secrets: true
exit_codes: [0, 3]
config_files: [.gitleaks.toml, .gitleaksignore]
counts_as_check: false
scripts:
  options: '--ignore-gitleaks-allow | (?:-[cbi]|--(?:config|baseline-path|gitleaks-ignore-path|enable-rule|max-[\w-]+))[=\s]\S+'
  ignored: '-v | --verbose | --redact(?:=\d+)? | --no-(?:banner|color|git) | --pre-commit | --staged | (?:-[flrs]|--(?:source|log-level|exit-code|report-\w+))[=\s]\S+'
output:
  format: json
  # Its columns are one too high after the first line.
  fields: {path: File, line: StartLine, endLine: EndLine, rule: RuleID, message: Description}
  severity: {default: error}
  line_ends: lf
  drop_other_files: true
