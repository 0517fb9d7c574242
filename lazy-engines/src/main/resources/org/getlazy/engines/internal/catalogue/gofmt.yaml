meta: {languages: [Go], role: formatter}
run: [gofmt, -w, "{files}"]
install: Install Go, which brings it.
note: Leaves out what `go fmt ./...` does.
formats: in_place
config_files: [go.mod]
leaves_out: '(?:^|/)(?:vendor/|testdata/|[._])'
version_args: []
scripts: {options: '-s | -r[=\s].+', ignored: '-[ldwe]+'}
output:
  format: regex
  stream: stderr
  pattern: '^(?<path>.+?):(?<line>\d+):(?<column>\d+): (?<message>.+)$'
  columns: bytes
  line_ends: lf
