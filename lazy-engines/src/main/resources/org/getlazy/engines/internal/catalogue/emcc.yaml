meta: {languages: [C, C++, Objective-C, Objective-C++]}
run: [emcc, -fsyntax-only, -fno-caret-diagnostics, -fdiagnostics-color=never, -ferror-limit=0, -Wno-unknown-warning-option, "{compile_flags}", "{file}"]
fallbacks:
  - [clang, -fsyntax-only, -fno-caret-diagnostics, -fdiagnostics-color=never, -ferror-limit=0, -Wno-unknown-warning-option, "{compile_flags}", "{file}"]
  - [gcc, -fsyntax-only, -fno-diagnostics-show-caret, -fdiagnostics-color=never, -fdiagnostics-column-unit=byte, "{compile_flags}", "{file}"]
install: "Install Emscripten, clang or gcc."
note: "`-fsyntax-only` with emcc, else clang, else gcc."
env: {LC_ALL: C}
config_files: [compile_commands.json, build/compile_commands.json]
fails_on: error
output:
  format: regex
  stream: stderr
  pattern: '^(?<path>.+?):(?<line>\d+):(?<column>\d+): (?<severity>warning|error|fatal error): (?<message>.+?)(?: \[(?:-Werror[,=])?(?<rule>-?[\w+=#-]+)\])?$'
  columns: bytes
  fatal_rules: [fatal error]
  # No build gives a header to the compiler by itself.
  drop_messages: '^''?#pragma (?:once''? in main file|system_header ignored)'
  counts_bom: true
