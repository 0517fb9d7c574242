meta: {languages: [Python, Jupyter Notebook, Markdown], role: formatter}
run: [ruff, format, --no-cache, --force-exclude, "{files}"]
package: {pypi: ruff, version: 0.17.8}
formats: in_place
config_files: &configs [.ruff.toml, ruff.toml, "pyproject.toml#[tool.ruff"]
root_markers: *configs
env: {NO_COLOR: 1, RUFF_OUTPUT_FORMAT: concise}
canary: {if_config_has: [include, extend]}
project:
  args: [.]
  flags: [--check]
  log: '^(?:Would reformat: |(?=.*: (?:unformatted|invalid-syntax): ))(?<path>.+?)(?::(?:cell \d+:)?\d+:\d+: .*)?$'
  usual_files: '\.pyi?$'
scripts:
  options: '--(?:no-)?preview | --isolated | --(?:config|line-length|target-version|exclude|extend-exclude)[=\s].+'
  ignored: '--check | --diff | --force-exclude | -[qvsn] | --quiet | --verbose | --no-cache | --exit-non-zero-on-\w+ | --(?:cache-dir|output-format)[=\s]\S+'
output:
  format: regex
  stream: stderr
  # Ruff 0.15 refuses a Markdown file that is named to it. Its project command then shows that it is not for that file.
  pattern: '^error: Failed to (?:parse|format(?=.*: Markdown formatting)) (?<path>.+?)(?::\d+:\d+:\d+|:(?<line>\d+):(?<column>\d+)|(?<=\.md)): (?<message>.+)$'
