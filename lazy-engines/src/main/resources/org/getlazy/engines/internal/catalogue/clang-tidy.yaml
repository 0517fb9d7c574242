meta: {languages: [C, C++]}
run: [clang-tidy, --quiet, --use-color=false, "{file}", --, "{compile_flags}"]
package: {pypi: clang-tidy, version: 23.1.7}
note: Takes flags from `compile_commands.json`, and reads each header by itself.
config_files: [.clang-tidy]
fails_on: error
scripts:
  options: '--?(?:checks|config|config-file|warnings-as-errors|extra-arg|extra-arg-before)[=\s].+'
  ignored: '--?(?:quiet|fix|fix-errors|use-color) | --?(?:p|j|header-filter|format-style)[=\s]\S+'
output:
  format: regex
  pattern: '^(?<path>.+?):(?<line>\d+):(?<column>\d+): (?<severity>warning|error): (?<message>.+) \[(?<rule>[^\],]+)[^\]]*\]$'
  columns: bytes
  drop_messages: '^''?#pragma (?:once''? in main file|system_header ignored)'
  drop_other_files: true
  counts_bom: true
