meta: {languages: [Python]}
run: [pylint, --output-format=json, --persistent=n, "{files}"]
package: {pypi: pylint, version: 4.2.0, needs: python, import_rules: [import-error, E0401]}
note: Reads the files of `pylint --recursive=y .`, all at once.
env: {PYLINTHOME: "{cache}"}
scope: project
# Each bit below 32 is a kind of message.
exit_codes: [0-31]
config_files: &configs [pylintrc, .pylintrc, pylintrc.toml, .pylintrc.toml, "pyproject.toml#[tool.pylint", "setup.cfg#[pylint", "tox.ini#[pylint"]
root_markers: *configs
canary: {text: "def (\n"}
project: {args: [.], flags: [--recursive=y, --enable=syntax-error], depends_on: [__init__.py]}
# With fail-under or exit-zero, it passes in spite of its findings.
fails_on: exit_code
scripts:
  options: >-
    -E | --errors-only | --exit-zero | -[de]\s?\S+
    | --(?:rcfile|disable|enable|fail-under|fail-on|ignore|ignore-paths|ignore-patterns|load-plugins|max-[\w-]+|extension-pkg-[\w-]+)[=\s]\S+
  ignored: '-[jrsf]\s?\w+ | --(?:jobs|recursive|reports|score|output-format|persistent)[=\s]\S+'
output:
  format: json
  fields: {path: path, line: line, column: column, endLine: endLine, endColumn: endColumn, severity: type, rule: symbol, message: message}
  columns: bytes
  first_column: 0
  fatal_rules: [syntax-error, fatal, astroid-error, parse-error]
  drop_other_files: true
  # It reports its own crash on a file as a finding, and goes on.
  crash_pattern: "(?!)"
