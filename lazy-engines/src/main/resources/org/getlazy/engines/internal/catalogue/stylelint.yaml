meta: {languages: [CSS, SCSS, Less, PostCSS]}
package: {npm: stylelint, version: 17.16.0, needs: node}
worker: {script: stylelint, oldest_version: 16, plugin_languages: [Vue, Svelte, Astro, HTML, Sass]}
config_files: [stylelint.config.js, stylelint.config.mjs, stylelint.config.cjs, stylelint.config.ts,
  .stylelintrc.js, .stylelintrc.mjs, .stylelintrc.cjs, .stylelintrc.ts, .stylelintrc.yaml, .stylelintrc.yml, .stylelintrc.json,
  .config/stylelintrc.js, .config/stylelintrc.mjs, .config/stylelintrc.cjs, .config/stylelintrc.ts, .config/stylelintrc.yaml,
  .config/stylelintrc.yml, .config/stylelintrc.json, .stylelintrc, .config/stylelintrc,
  # With the brace, since the name alone is also that of a dependency.
  'package.json#"stylelint": {', 'package.json#"stylelint":{']
root_markers: [.stylelintignore]
scripts:
  each: true
  options: >-
    --ignore-disables | --report-(?:needless|invalid-scope|descriptionless|unscoped)-disables
    | (?:-[ci]|--(?:config|custom-syntax|ignore-path|ignore-pattern))[=\s]\S+
  ignored: >-
    --(?:cache|allow-empty-input|aei|quiet-deprecation-warnings)
    | (?:-[fo]|--(?:formatter|custom-formatter|output-file|max-warnings|mw|cache-(?:location|strategy)))[=\s]\S+
