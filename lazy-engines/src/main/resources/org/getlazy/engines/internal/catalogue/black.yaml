meta: {languages: [Python], role: formatter}
run: [black, "{files}"]
package: {pypi: black, version: 26.12.0}
formats: in_place
config_files: &configs ["pyproject.toml#[tool.black"]
root_markers: *configs
# Its cache goes by path, and would only grow with lazy's copies.
env: {BLACK_CACHE_DIR: /dev/null}
project:
  args: [.]
  # A config may make it quiet, and it would then name no file.
  flags: [--check, --verbose]
  log: '^would reformat (?<path>.+)$'
scripts:
  options: >-
    -[SCx] | --skip-[\w-]+ | --preview | --unstable | --pyi | --fast | --safe | -[lt]\s?\S+
    | --(?:line-length|target-version|config|include|exclude|extend-exclude|force-exclude|enable-unstable-feature|required-version)[=\s].+
  ignored: '--check | --diff | --(?:no-)?color | -[qv] | --quiet | --verbose | --no-cache | (?:-W|--workers)[=\s]\d+'
output:
  format: regex
  stream: stderr
  pattern: '^error: (?:cannot parse: |cannot format )(?<path>.+?)(?:: Cannot parse[^:]*: |:)(?<line>\d+):(?<column>\d+)(?::|\n.*\n.*\n) ?(?<message>.*)$'
  first_column: 0
