meta: {languages: [Go], role: formatter}
run: [gofumpt, -w, "{files}"]
package: {go: mvdan.cc/gofumpt, version: v0.12.0}
formats: in_place
config_files: &configs [go.mod]
root_markers: *configs
project:
  args: [.]
  without: [-w]
  flags: [-l]
  log: '^(?<path>.+\.go)$'
# It gives a generated file only gofmt's rules, unless that file is named.
cannot_read: {text: '^// Code generated .* DO NOT EDIT\.$'}
scripts: {options: '-extra(?:=\S+)? | -(?:lang|modpath)[=\s]\S+', ignored: '-[ldwe]+'}
output:
  format: regex
  stream: stderr
  pattern: '^(?<path>.+?):(?<line>\d+):(?<column>\d+): (?<message>.+)$'
  columns: bytes
  line_ends: lf
