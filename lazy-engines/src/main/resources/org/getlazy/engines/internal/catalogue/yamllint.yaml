meta: {languages: [YAML]}
run: [yamllint, --format=parsable, "{files}"]
package: {pypi: yamllint, version: 1.38.0}
config_files: &configs [.yamllint, .yamllint.yaml, .yamllint.yml]
root_markers: *configs
canary: {text: "a: b: c\n", if_config_has: [ignore, extends, yaml-files]}
project: {args: [.], usual_files: '\.ya?ml\z', file_types_key: yaml-files}
fails_on: error
strict_flag: 'yamllint(?:(?!\bid:|&&)[\s\S]){0,200}?(?:--strict|[\s\["'']-s\b|strict: true)'
scripts:
  options: '--no-warnings | (?:-[cd][=\s]?|--config-(?:file|data)[=\s]).+'
  ignored: '-s | --strict | (?:-f\s?|--format[=\s])\w+'
output:
  format: regex
  pattern: '^(?<path>.+?):(?<line>\d+):(?<column>\d+): \[(?<severity>\w+)\] (?<message>.+?)(?: \((?<rule>[\w-]+)\))?$'
  rule_url: https://yamllint.readthedocs.io/en/stable/rules.html
