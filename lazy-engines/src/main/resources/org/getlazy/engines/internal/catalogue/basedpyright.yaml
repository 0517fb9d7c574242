meta: {languages: [Python]}
# Otherwise it would rewrite its baseline when an error is gone.
run: [basedpyright, --outputjson, --baselinemode=discard, "{files}"]
package: {pypi: basedpyright, version: 1.40.2, needs: python, import_rules: [reportMissingImports, reportMissingModuleSource]}
scope: project
cache: false
config_files: ["pyproject.toml#[tool.basedpyright"]
root_markers: [pyrightconfig.json, "pyproject.toml#[tool.basedpyright", "pyproject.toml#[tool.pyright"]
canary: {text: "def (\n"}
project: {config_names_files: '^'}
# Its config says whether warnings fail.
fails_on: exit_code
scripts:
  options: '--warnings | --skipunannotated | (?:-p|--project|--level|--pythonplatform|--pythonversion)[=\s]\S+'
  ignored: '--outputjson | --stats | --dependencies | --threads(?:=\d+)?'
output:
  format: json
  items: generalDiagnostics[]
  fields: {path: file, line: range.start.line, column: range.start.character, endLine: range.end.line, endColumn: range.end.character,
           severity: severity, rule: rule, message: message}
  first_line: 0
  first_column: 0
  columns: utf16
  counts_bom: true
  rule_url: https://docs.basedpyright.com/latest/configuration/config-files/#{rule}
