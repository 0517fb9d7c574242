meta: {languages: [Python]}
run: [ty, check, --output-format=concise, --color=never, "{files}"]
package: {pypi: ty, version: 1.5.0, needs: python, import_rules: [unresolved-import, import-not-found]}
scope: project
cache: false
config_files: &configs [ty.toml, "pyproject.toml#[tool.ty]", "pyproject.toml#[tool.ty."]
root_markers: *configs
canary: {text: "def (\n"}
project: {config_names_files: '^'}
# Its config says whether warnings fail.
fails_on: exit_code
scripts:
  options: >-
    --error-on-warning | --exit-zero(?:-on-warning)? | --(?:no-)?respect-ignore-files
    | (?:-c|--config|--config-file|--error|--warn|--ignore|--exclude|--python-version|--python-platform|--extra-search-path)[=\s]\S+
  ignored: '--(?:output-format|color)[=\s]\S+'
output:
  format: regex
  pattern: '^(?<path>.+?)(?::(?<line>\d+):(?<column>\d+))?: (?<severity>error|warning|info)\[(?<rule>[\w-]+)\]:? (?<message>.+)$'
  counts_bom: false
  fatal_rules: [invalid-syntax]
