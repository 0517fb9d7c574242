meta: {languages: []}
# With "interactive" in its config, it would take the lack of input for leave to write.
run: [codespell, --disable-colors, --interactive=0, "{files}"]
rewrite: [codespell, --write-changes, --interactive=0, "{files}"]
package: {pypi: codespell, version: 2.4.3}
exit_codes: [0, 65]
config_files: &configs [.codespellrc, "setup.cfg#[codespell]", "pyproject.toml#[tool.codespell"]
root_markers: *configs
canary: {text: "teh abandonned recieve seperate\n"}
project: {args: [.]}
writes_if: write[-_]changes
# A file whose spelling is right may still be broken.
counts_as_check: false
scripts:
  options: '-[Hf] | --check-(?:hidden|filenames) | (?:-[LISDx][=\s]?|--(?:config|toml|ignore-[\w-]+|uri-ignore-words-list|skip|builtin|dictionary|exclude-file|regex)[=\s]).+'
  ignored: '-[wdcs] | --(?:count|summary|(?:en|dis)able-colors) | (?:-[qABC]\s?|--(?:quiet-level|context)[=\s])\d+'
output:
  format: regex
  pattern: '^(?<path>.+?)(?::(?<line>\d+))?: (?<message>\S+ ==> .+)$'
