meta: {languages: [JavaScript, TypeScript, TSX, Vue, Svelte, Astro]}
package: {npm: eslint, version: 9.39.5, needs: node}
worker:
  script: eslint
  oldest_version: 8
  plugin_languages: [JSON, JSON with Comments, JSON5, YAML, TOML, Markdown, MDX, CSS, HTML, XML, GraphQL, Glimmer JS, Glimmer TS, Handlebars, Pug]
  flat_configs: eslint.config.
config_files: [eslint.config.js, eslint.config.mjs, eslint.config.cjs, eslint.config.ts, eslint.config.mts, eslint.config.cts,
  .eslintrc.js, .eslintrc.cjs, .eslintrc.yaml, .eslintrc.yml, .eslintrc.json, .eslintrc, 'package.json#"eslintConfig"']
root_markers: [.eslintignore, 'package.json#"eslintIgnore"']
note: Also reads all else that its config covers.
scripts:
  each: true
  options: >-
    --no-(?:ignore|inline-config|eslintrc|config-lookup) | --report-unused-disable-directives
    | (?:-c|--(?:config|rule|global|env|ext|flag|ignore-path|ignore-pattern|report-unused-disable-directives-severity))[=\s].+
  ignored: >-
    --(?:cache|debug|stats|fix-dry-run|no-error-on-unmatched-pattern|no-warn-ignored|exit-on-fatal-error|pass-on-[\w-]+)
    | (?:-[fo]|--(?:format|output-file|max-warnings|cache-(?:file|location|strategy)|concurrency|fix-type))[=\s]\S+
