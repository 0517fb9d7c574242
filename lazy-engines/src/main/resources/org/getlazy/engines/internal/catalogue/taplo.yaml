meta: {languages: [TOML]}
run: [taplo, lint, --colors=never, "{files}"]
package: {pypi: taplo, version: 0.9.3}
config_files: &configs [.taplo.toml, taplo.toml]
root_markers: *configs
files_are_globs: true
canary: {text: "a = = 1\n", if_config_has: [exclude, include]}
project: {args: ["**/*.toml"], usual_files: '\.toml\z', file_types_key: include}
# A file may name its own schema.
cache: false
scripts:
  options: '--no-auto-config | --no-schema | --default-schema-catalogs | (?:-c|--(?:config|schema|schema-catalog))[=\s]\S+'
  ignored: '--verbose | --(?:colors|cache-path)[=\s]\S+'
output:
  format: regex
  stream: stderr
  pattern: '^(?<severity>error): (?<message>.+)\n *┌─ (?<path>.+):(?<line>\d+):(?<column>\d+)$'
  line_ends: lf
  counts_bom: true
