meta: {languages: [Python, Cython], role: formatter}
run: [isort, --filter-files, "{files}"]
package: {pypi: isort, version: 9.0.2}
formats: in_place
config_files: &configs [.isort.cfg, "pyproject.toml#[tool.isort", "setup.cfg#isort]", "tox.ini#isort]", ".editorconfig#known_"]
root_markers: *configs
# It tells the project's own modules from others by the files that exist.
cache: false
scripts:
  options: >-
    --(?:force|combine|no|use|trailing|float|order|remove|case|length|reverse|star)-(?!sort-within-sections-)[\w-]+
    | (?:-[lwmpoas]|--(?:profile|line-length|line-width|multi-line|project|thirdparty|add-import|settings(?:-path|-file)?|sp|src(?:-path)?|skip(?:-glob)?|extend-skip(?:-glob)?|py|python-version))[=\s].+
  ignored: '-c | --check(?:-only)? | --diff | --df | --color | --filter-files | -[qv] | --quiet | --atomic | -rc | --recursive'
