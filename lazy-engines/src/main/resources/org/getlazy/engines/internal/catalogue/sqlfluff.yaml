meta: {languages: [SQL, PLSQL, PLpgSQL, TSQL]}
run: [sqlfluff, lint, --format=json, --disable-progress-bar, "{files}"]
rewrite: [sqlfluff, fix, --disable-progress-bar, "{files}"]
package: {pypi: sqlfluff, version: 4.5.0}
config_files: [.sqlfluff, "pyproject.toml#[tool.sqlfluff", "setup.cfg#[sqlfluff", "tox.ini#[sqlfluff", .sqlfluffignore]
root_markers: [.sqlfluffignore]
canary: {text: "select  from from  (\n", same_size_from: 256}
project: {args: [.], file_types_key: sql_file_exts}
cache_unless: 'templater|jinja'
scripts:
  options: '(?:-[dret]|--(?:config|dialect|rules|exclude-rules|templater))[=\s]\S+'
  ignored: '--(?:disable-progress-bar|nocolor|force|show-lint-violations) | (?:-[pf]|--(?:processes|format|annotation-level))[=\s]\S+'
output:
  format: json
  items: "[].violations[]"
  fields: {path: filepath, line: start_line_no|line_no, column: start_line_pos|line_pos, endLine: end_line_no, endColumn: end_line_pos, severity: warning, rule: code, message: description}
  # The flag is true for a rule under "warnings", which does not fail.
  severity: {"true": info, PRS: error, LXR: error, TMP: error}
  fatal_rules: [PRS, LXR, TMP]
