meta: {languages: []}
run: [typos, --format=json, --force-exclude, "{files}"]
package: {pypi: typos, version: 1.53.0}
note: Renames no file.
exit_codes: [0, 2]
config_files: &configs
  [typos.toml, _typos.toml, .typos.toml, "Cargo.toml#.metadata.typos", "pyproject.toml#[tool.typos"]
root_markers: *configs
canary: {text: "teh abandonned recieve seperate\n"}
project: {args: [.]}
counts_as_check: false
scripts:
  options: '--isolated | --hidden | --binary | --no-(?:ignore[\w-]*|check-filenames|check-files|unicode) | (?:-c|--(?:config|exclude|locale))[=\s]\S+'
  ignored: '-w | --write-changes | --force-exclude | --sort | -[qv]+ | --(?:format|color)[=\s]\S+'
output:
  format: jsonl
  items: "[type=typo]"
  fields: {path: path, line: line_num, column: byte_offset, message: "'{typo}' should be {corrections[]}|'{typo}' is not allowed"}
  # It fixes only a word that has one correction.
  fix: {items: "[corrections.1=]", line: line_num, column: byte_offset, oldText: typo, text: corrections.0}
  columns: bytes
  first_column: 0
  line_ends: lf
  counts_bom: true
