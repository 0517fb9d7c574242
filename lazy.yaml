version: 1
exclude: [lazy-end-to-end/src/test/resources/fuzz/, lazy-end-to-end/src/test/resources/releases/]
# Maven and .ci/run run these.
skip: [error-prone, eslint, google-java-format, mypy, nullaway, ruff, shellcheck, spotless, tsc]
engines:
  java: {builtin: pmd-java, config: {rulesets: [pmd.xml], java_version: 17}}
  yaml: {builtin: yaml}
  json: {builtin: json}
  xml: {builtin: xml}
  # Tests and the manual hold these words on purpose.
  fixme: {builtin: fixme, exclude: ["**/src/test/", "*.md", FixmeEngine.java]}
