meta: {languages: [Rust], role: formatter}
run: [rustfmt, --color=never, "{list_args}"]
install: "Run 'rustup component add rustfmt'."
note: Formats the files of `cargo fmt --all`.
# Given a file's name, it would also rewrite that file's modules.
stdin: true
env: {RUSTUP_AUTO_INSTALL: "0"}
config_files: [rustfmt.toml, .rustfmt.toml, Cargo.toml]
root_markers: [Cargo.toml]
file_list:
  run: [cargo, fmt, --all, --verbose, --, --check, --verbose, --color=never]
  pattern: '^(?:Formatting (?<path>/.+)|rustfmt (?<args>--edition \d+) .*|Diff in (?<differs>/.+?)(?::| at line )\d+:|(?<error>(?:[Ee]rror|Incorrect newline)\b.*))$'
# Whether a file is listed depends on the others.
cache: false
scripts:
  options: '--(?:config|style-edition)[=\s]\S+'
  ignored: '--check | --all | -[vql] | --verbose | --quiet | --files-with-diff | --(?:color|message-format|emit|edition)[=\s]\S+'
output:
  format: regex
  stream: stderr
  pattern: '^error(?:\[\w+\])?: (?<message>.+)\n +--> (?<path>.+):(?<line>\d+):(?<column>\d+)$'
  line_ends: lf
