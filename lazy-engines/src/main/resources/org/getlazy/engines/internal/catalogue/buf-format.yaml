meta: {languages: [Protocol Buffer], role: formatter}
run: [buf, format, "{file}"]
package: {npm: "@bufbuild/buf", version: 1.76.0}
formats: stdout
config_files: &configs [buf.yaml]
root_markers: *configs
file_list:
  run: [buf, ls-files]
  pattern: '^(?<path>.+\.proto)$'
output:
  format: regex
  stream: stderr
  pattern: '^(?:Failure: )?(?<path>.+?\.proto):(?<line>\d+):(?<column>\d+): ?(?<message>.+)$'
