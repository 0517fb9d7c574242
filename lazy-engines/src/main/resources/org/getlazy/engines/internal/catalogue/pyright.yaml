meta: {languages: [Python]}
run: [pyright, --outputjson, "{files}"]
package: {npm: pyright, version: 1.1.414, needs: python, import_rules: [reportMissingImports, reportMissingModuleSource]}
scope: project
cache: false
config_files: &configs [pyrightconfig.json, "pyproject.toml#[tool.pyright"]
root_markers: *configs
canary: {text: "def (\n"}
project: {config_names_files: '^'}
fails_on: error
strict_flag: 'pyright.*--warnings'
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
  rule_url: https://microsoft.github.io/pyright/#/configuration?id={rule}
