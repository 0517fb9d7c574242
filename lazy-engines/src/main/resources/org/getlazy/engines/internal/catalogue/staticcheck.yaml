meta: {languages: [Go]}
run: [staticcheck, -f, sarif, "{files}"]
package: {go: honnef.co/go/tools/cmd/staticcheck, version: v0.8.2}
note: Only its simplifications (S1) come with fixes.
config_files: [staticcheck.conf]
root_markers: [go.mod]
build:
  args: [./...]
  toolchain: go
  manifests: [go.mod]
  skip_roots: '(?:^|/)(?:testdata|vendor|node_modules|[_.][^/]+)/'
  # The others guess what the author meant.
  fix_rules: '^S1'
scripts:
  manifest: go.mod
  options: '--?(?:tags|checks|go)[=\s]\S+'
  ignored: '--?f[=\s]\w+'
output:
  format: sarif
  columns: bytes
  line_ends: lf
  counts_bom: true
  severity: {note: warning}
  fatal_rules: [compile, config]
