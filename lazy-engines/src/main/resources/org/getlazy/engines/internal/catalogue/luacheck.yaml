meta: {languages: [Lua]}
run: [luacheck, --formatter=plain, --codes, --ranges, --no-cache, "{files}"]
install: "Run 'luarocks install luacheck'."
exit_codes: [0-2]
config_files: &configs [.luacheckrc]
root_markers: *configs
canary: {text: "local = \n", if_config_has: [clude_files]}
project: {args: [.], usual_files: '\A(?:[^./][^/]*/)*[^./][^/]*\.lua\z', file_types_key: include_files}
cache_unless: '\b(?:require|dofile|loadfile|io\.|os\.)'
scripts:
  options: '-[gurast] | --no-(?:global|unused[\w-]*|redefined|self|max-[\w-]+) | --(?:config|std|max-[\w-]+)[=\s]\S+'
  ignored: '-q+ | --(?:codes|ranges|no-cache) | (?:-j|--(?:jobs|formatter))[=\s]\S+'
output:
  format: regex
  pattern: '^(?<path>.+?):(?<line>\d+):(?<column>\d+)-(?<endColumn>\d+): \((?<rule>[EW]\d+)\) (?<message>.+)$'
  inclusive_end: true
  severity: {E: error}
  rule_url: https://luacheck.readthedocs.io/en/stable/warnings.html
  fatal_rules: [E011]
