meta: {languages: [Shell], role: formatter}
run: [shfmt, -w, "{files}"]
package: {go: mvdan.cc/sh/v3/cmd/shfmt, version: v3.14.1}
formats: in_place
config_files: [.editorconfig]
project:
  args: [.]
  without: [-w]
  flags: [-l]
  log: '^(?<path>(?!.*:\d+:\d+: ).+)$'
scripts:
  options: >-
    --?(?:s|p|bn|ci|sr|kp|fn|mn|simplify|posix|binary-next-line|case-indent|space-redirects|keep-padding|func-next-line|minify|apply-ignore)
    | --?(?:i|ln|indent|language-dialect|detect)[=\s]\S+
  ignored: '--?(?:[ldw]|list|diff|write)'
output:
  format: regex
  stream: stderr
  pattern: '^(?<path>.+?):(?<line>\d+):(?<column>\d+): (?<message>.+)$'
  columns: bytes
  line_ends: lf
