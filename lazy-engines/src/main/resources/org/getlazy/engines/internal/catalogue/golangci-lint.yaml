meta: {languages: [Go]}
# With its limits on repeated findings, a file whose findings it cut would look clean.
run: [golangci-lint, run, --output.json.path=stdout, --show-stats=false, --path-mode=abs, --fix=false,
      --max-issues-per-linter=0, --max-same-issues=0, --allow-parallel-runners, "{files}"]
package: {go: github.com/golangci/golangci-lint/v2/cmd/golangci-lint, version: v2.15.0}
note: Version 2.1 or later; shows all findings, without its limits on repeats.
# A cache that two folders share gives one of them the other's paths.
env: {GOLANGCI_LINT_CACHE: "{cache}"}
config_files: [.golangci.yml, .golangci.yaml, .golangci.toml, .golangci.json]
root_markers: [go.mod]
# Many configs keep the 'issues-exit-code: 2' of its reference file.
exit_codes: [0-2]
fails_on: exit_code
canary: {text: "\n// \u202E\n"}
build:
  args: [./...]
  toolchain: go
  manifests: [go.mod]
  skip_roots: '(?:^|/)(?:testdata|vendor|node_modules|[_.][^/]+)/'
  copy: true
  stops_at_error: true
  canary_flags: [--enable-only=bidichk]
scripts:
  manifest: go.mod
  options: >-
    -[cED]\s?\S+ | --(?:no-config|fast-only|whole-files|tests(?:=\w+)?)
    | --(?:config|default|enable|disable|enable-only|build-tags|modules-download-mode|new-from-rev|new-from-merge-base)[=\s]\S+
  ignored: >-
    -j\s?\d+ | --allow-\w+-runners | --show-stats(?:=\w+)?
    | --(?:timeout|concurrency|color|max-[\w-]+|path-mode|path-prefix|output\.[\w.-]+)[=\s]\S+
output:
  format: jsonl
  items: Issues[]
  fields: {path: Pos.Filename, line: Pos.Line, column: Pos.Column, severity: Severity, rule: FromLinter, message: Text}
  fix: {items: "SuggestedFixes.0.TextEdits[]", offset: Pos, endOffset: End, base64: NewText}
  columns: bytes
  line_ends: lf
  counts_bom: true
  # It fails for findings of every level.
  severity: {error: error, default: warning}
  fatal_rules: [typecheck]
