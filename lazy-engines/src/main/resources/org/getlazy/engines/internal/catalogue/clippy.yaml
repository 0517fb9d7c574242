meta: {languages: [Rust]}
run: [cargo, clippy, --message-format=json, --keep-going, "{files}"]
install: "Run 'rustup component add clippy'."
version_args: [clippy, --version]
env: {CARGO_TARGET_DIR: "{cache}", CARGO_BUILD_BUILD_DIR: "{cache}", CARGO_TERM_COLOR: never, RUSTUP_AUTO_INSTALL: "0"}
config_files: [Cargo.toml, clippy.toml, .clippy.toml]
root_markers: [Cargo.toml]
exit_codes: [0]
stop_codes: [101]
fails_on: error
strict_flag: '(?:clippy|RUSTFLAGS).*(?:-D|--deny)[= ]?warnings'
build:
  toolchain: cargo
  analyzed_if: 'CLIPPY_CONF_DIR|(?m)^Cargo\.toml:'
  workspace_markers: &workspaces ["Cargo.toml#[workspace"]
  manifests: [Cargo.toml]
  skip_roots: '(?:^|/)(?:tests/.+|fixtures?|test[-_]?data|vendor|node_modules)/'
scripts:
  manifest: Cargo.toml
  workspace_markers: *workspaces
  member_option: --manifest-path
  options: >-
    -- | --(?:workspace|all|all-targets|all-features|no-default-features|no-deps|lib|bins|tests|examples|benches|release|locked|frozen|offline)
    | -[pFADW]\s?\S+ | --(?:package|exclude|features|bin|test|example|bench|profile|allow|warn|deny|forbid)[=\s]\S.*
  ignored: '--keep-going | --allow-(?:dirty|staged) | -j\s?\d+ | --(?:message-format|color|jobs|target-dir|manifest-path)[=\s]\S+'
output:
  format: cargo
  stream: both
  line_ends: lf
  counts_bom: false
  fatal_rules: [fatal]
