meta: {languages: [YAML]}
run: [zizmor, --offline, --format=json, --no-progress, --color=never, "--cache-dir={cache}", "{files}"]
package: {pypi: zizmor, version: 1.33.1}
note: Only its offline audits.
exit_codes: [0, 11-14]
config_files: [.github/zizmor.yml, .github/zizmor.yaml, zizmor.yml, zizmor.yaml]
leaves_out: '\A(?!(?:.*/)?(?:\.github/workflows/[^/]+|action|dependabot|\.pre-commit-(?:config|hooks))\.ya?ml\z)'
# It passes over a file that it cannot parse, and only its log tells.
project:
  args: [.]
  analyzes: true
  log: '^ INFO .* completed (?<path>.+)$'
  no_files: no inputs collected
env: {RUST_LOG: "zizmor=info"}
cache: false
scripts:
  options: '-p | --pedantic | --no-config | --no-ignores | --strict-collection | (?:-c|--(?:config|persona|min-severity|min-confidence))[=\s]\S+'
  ignored: '-[oqv] | --offline | --no-online-audits | --no-progress | --quiet | --verbose | --fix(?:=\S+)? | --(?:format|color|cache-dir|gh-token)[=\s]\S+'
output:
  format: json
  items: "[].locations[symbolic.kind=Primary]"
  fields:
    path: symbolic.key.Local.verbatim_path|symbolic.key.Local.given_path
    offset: concrete.location.offset_span.start
    endOffset: concrete.location.offset_span.end
    severity: ^determinations.severity
    rule: ^ident
    message: "{^desc}: {symbolic.annotation}"
    url: ^url
  columns: bytes
  severity: {high: error, informational: warning}
