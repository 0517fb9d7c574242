meta: {languages: [C, C++]}
run:
  - cppcheck
  - --quiet
  - --enable=warning,performance,portability
  - --inline-suppr
  - "--suppressions-list={config}"
  - "--template={file}:{line}:{column}: {severity}: {id}: {message}"
  - "{language_args}"
  - "{files}"
install: "Get it from your system's packages, as with 'apt install cppcheck'."
note: Warnings, performance and portability.
# It takes every .h file for C.
language_args: {C++: [--language=c++]}
exit_codes: [0]
config_files: &configs [.cppcheck-suppressions, .cppcheck_suppressions, cppcheck-suppressions.txt]
root_markers: *configs
# It reads included headers.
cache: false
scripts:
  options: '--(?:inconclusive|force|inline-suppr) | --(?:enable|suppress|suppressions-list|std|language|library|platform|check-level)=\S+ | -[IDU]\s?\S+'
  ignored: '-j\s?\d+ | --(?:error-exitcode|template)=.+'
output:
  format: regex
  stream: stderr
  pattern: '^(?<path>.+?):(?<line>\d+):(?<column>\d+): (?<severity>\w+): (?<rule>[\w-]+): (?<message>.*)$'
  columns: bytes
  fatal_rules: [syntaxError, unknownMacro, internalAstError, internalError, preprocessorErrorDirective]
  drop_other_files: true
