meta: {languages: [Go]}
run: [go, vet, -json, "{files}"]
install: Install Go, which brings it.
version_args: [version]
config_files: &configs [go.mod]
root_markers: *configs
exit_codes: [0]
stop_codes: [1]
build:
  args: [./...]
  toolchain: go
  # Go 1.26 caches a package that it saw as a dependency as if it had no findings.
  cache_key_flag: -printf.funcs=lazy
  manifests: [go.mod]
  skip_roots: '(?:^|/)(?:testdata|vendor|node_modules|[_.][^/]+)/'
scripts:
  manifest: go.mod
  options: >-
    --?(?:tags|mod)[=\s]\S+ | --?(?:race|all) | --?[a-z]+(?:\.[a-z]+)?=(?:true|false) | --?(?:printf|unusedresult)\.[a-z]+[=\s]\S+
  ignored: '-[vx] | -json | -c=\d+'
output:
  format: go-analysis
  stream: both
  columns: bytes
  line_ends: lf
  counts_bom: true
