meta: {languages: [TOML], role: formatter}
run: [taplo, format, --colors=never, "{files}"]
package: {pypi: taplo, version: 0.9.3}
formats: in_place
config_files: &configs [.taplo.toml, taplo.toml]
root_markers: *configs
files_are_globs: true
project:
  args: ["**/*.toml"]
  flags: [--check]
  log: 'not properly formatted path="(?<path>.+)"$'
scripts:
  options: '--no-auto-config | (?:-[oc]|--option|--config)[=\s].+'
  ignored: '--check | --diff | --verbose | --colors[=\s]\w+'
output:
  format: regex
  stream: stderr
  pattern: '^error: (?<message>.+)\n *┌─ (?<path>.+):(?<line>\d+):(?<column>\d+)$'
