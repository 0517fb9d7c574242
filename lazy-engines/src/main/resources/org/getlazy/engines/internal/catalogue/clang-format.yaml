meta: {languages: [C, C++, Objective-C, Objective-C++, Cuda], role: formatter}
run: [clang-format, -i, "{files}"]
package: {pypi: clang-format, version: 23.1.5}
formats: in_place
config_files: [.clang-format, _clang-format, .clang-format-ignore]
scripts:
  options: '--?(?:style|fallback-style)[=\s].+ | --?sort-includes'
  ignored: '-[in] | --?(?:dry-run|Werror|verbose|output-replacements-xml) | --?ferror-limit=\d+'
