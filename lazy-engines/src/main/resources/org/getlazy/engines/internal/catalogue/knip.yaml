meta: {languages: [JavaScript, TypeScript, Vue, Svelte, Astro]}
# Knip 5 has this reporter too, but none for SARIF.
run: [knip, --no-progress, --reporter, codeclimate, "{files}"]
package: {npm: knip, version: 6.56.0, needs: node}
note: Does not count as checking a file.
counts_as_check: false
config_files: &configs [knip.json, knip.jsonc, .knip.json, .knip.jsonc, knip.ts, knip.js, knip.config.ts, knip.config.js, 'package.json#"knip": {']
root_markers: *configs
fails_on: exit_code
build: {manifests: [package.json]}
scripts:
  options: >-
    --production | --strict | --dependencies | --exports | --files | --include-entry-exports | --no-gitignore | --no-exit-code
    | --treat-config-hints-as-errors | (?:-[cWt]|--config|--workspace|--tsConfig|--include|--exclude|--tags|--max-issues)[=\s]\S+
  ignored: '-n | --cache | --no-config-hints | --(?:reporter|cache-location|max-show-issues)[=\s]\S+'
output:
  format: json
  fields: {path: location.path, line: location.positions.begin.line, column: location.positions.begin.column,
           severity: severity, rule: check_name, message: description}
  columns: utf16
  severity: {major: error}
