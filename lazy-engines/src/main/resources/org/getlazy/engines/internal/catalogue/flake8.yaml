meta: {languages: [Python]}
run: [flake8, --format=default, --jobs=1, "{files}"]
package: {pypi: flake8, version: 7.5.0, needs: python, needs_if: 'flake8[-_]|pep8[-_]naming'}
# The plug-in Flake8-pyproject reads the last one.
config_files: &configs [.flake8, "setup.cfg#[flake8]", "tox.ini#[flake8]", "pyproject.toml#[tool.flake8]"]
root_markers: *configs
canary: {text: "import a\nb=c \nd = [0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0]\n", if_config_has: [exclude, filename]}
project:
  args: [.]
  flags: ["--select=E,F,W"]
  usual_files: '\A(?:[^./]+/)*[^/]+\.py\z'
  file_types_key: filename
cache_unless: local-plugins
scripts:
  options: '--isolated | --doctests | --disable-noqa | --(?:config|append-config|select|ignore|exclude|extend-[\w-]+|max-[\w-]+|per-file-ignores|builtins|filename|enable-extensions|docstring-convention)[=\s].+'
  ignored: '--(?:count|statistics|show-source|benchmark|tee) | (?:-j\s?|--(?:jobs|format|color|output-file)[=\s])\S+'
output:
  format: regex
  pattern: '^(?<path>.+?):(?<line>\d+):(?<column>\d+): (?<rule>[A-Z]+\d+) (?<message>.*)$'
  severity: {E9: error, F63: error, F7: error, F82: error}
  fatal_rules: [E999, E902]
