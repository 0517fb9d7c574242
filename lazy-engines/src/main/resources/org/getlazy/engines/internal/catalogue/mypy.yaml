meta: {languages: [Python]}
run: [mypy, --show-column-numbers, --show-error-codes, --no-pretty, --no-color-output, --no-error-summary, "--cache-dir={cache}", "{files}"]
package: {pypi: mypy, version: 2.5.0, needs: python, import_rules: [import-not-found, import-untyped, import]}
note: Runs on the whole project, as a script calls it, else as `mypy` or `mypy .`.
scope: project
stop_codes: [2]
config_files: &configs [mypy.ini, .mypy.ini, "pyproject.toml#[tool.mypy", "setup.cfg#[mypy"]
root_markers: *configs
project:
  config_names_files: '^\s*(?:files|packages|modules)\s*[=:]'
  args: [.]
  flags: [--verbose]
  analyzes: true
  file_types_key: files
  log: '^LOG: (?: Found source: +BuildSource\(path=([''"])(?<path>.+?)\1, module=| (?:Parsing|Metadata fresh for \S+ file) (?<input>.+\.pyi?)\b)?'
  no_files: 'There are no \.py\[i\] files in directory'
scripts:
  options: >-
    --strict | --ignore-missing-imports | --scripts-are-modules | --(?:no|allow|disallow|warn|check|strict|implicit|explicit|namespace|extra|local)-[\w-]+
    | --(?:python-version|platform|config-file|exclude|follow-imports|(?:en|dis)able-error-code|always-true|always-false)[=\s]\S+
  ignored: >-
    --(?:no-)?(?:pretty|color-output|error-summary|incremental|sqlite-cache) | --(?:show|hide)-[\w-]+ | --install-types
    | --non-interactive | --(?:cache-dir|junit-xml)[=\s]\S+
output:
  format: regex
  pattern: '^(?<path>.+?)(?::(?<line>\d+))?(?::(?<column>\d+))?(?::\d+:\d+)?: (?<severity>error|warning|note): (?<message>.+?)(?:  \[(?<rule>[\w-]+)\])?$'
  columns: bytes
  rule_url: https://mypy.readthedocs.io/en/stable/_refs.html#code-{rule}
  drop_other_files: true
  note_severity: note
  # This note stands far from its error, which names the function too.
  drop_messages: '^"[^"]+"(?: of "[^"]+")? defined here$'
