meta: {languages: [YAML]}
run: [ansible-lint, --offline, --format=codeclimate, --nocolor, --sarif-file=/dev/null, "{files}"]
package: {pypi: ansible-lint, version: 26.11.0}
note: Runs offline, so install the project's collections and roles first.
scope: project
exit_codes: [0, 2]
config_files: &configs [.ansible-lint, .ansible-lint.yml, .ansible-lint.yaml, .config/ansible-lint.yml, .config/ansible-lint.yaml]
root_markers: *configs
# It makes a folder in the active virtual environment, which may lie in the project.
env: {VIRTUAL_ENV: "{cache}", PYTHONDONTWRITEBYTECODE: 1}
project:
  config_names_files: '\A'
  flags: [-vv]
  analyzes: true
  log: '^DEBUG +(?:Examining (?<path>.+) of type \S+$)?'
# No option overrules this key of the config.
writes_if: '^write_list\s*:(?!\s*(?:\[\s*(?:["'']?none["'']?\s*)?\]|-\s*["'']?none))'
fails_on: exit_code
cache: false
scripts:
  options: '-s | --strict | -R | (?:-[ctxwri]|--(?:config-file|profile|tags|skip-list|warn-list|enable-list|exclude|rules-dir|ignore-file))[=\s]\S+'
  ignored: '-v+ | -[qp] | --offline | --nocolor | --force-color | --show-relpath | --parseable | --fix(?:=\S+)? | (?:-f|--(?:format|sarif-file))[=\s]\S+'
output:
  format: json
  fields:
    {path: location.path, line: location.lines.begin|location.positions.begin.line, column: location.positions.begin.column,
     severity: severity, rule: check_name, message: description, url: url}
  severity: {major: error, minor: warning}
  drop_other_files: true
