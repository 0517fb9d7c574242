# What the repositories of well-known pre-commit hooks set, since lazy clones none. The keys are pre-commit's,
# and a project's own replace them. The first entry that has the id, and whose `repo` is part of the address in lower case, applies.
# Without `entry`, traces.txt gives the id's tool. A hook that is not listed gets every file of that tool.
- {ids: [ruff, ruff-check], entry: ruff check --force-exclude, types_or: &notebooks [python, pyi, jupyter]}
- {ids: [ruff-format], entry: ruff format --force-exclude, types_or: *notebooks}
- {ids: [black-jupyter], types_or: *notebooks}
- {ids: [black, pyright, basedpyright], types_or: [python, pyi]}
- {ids: [isort], types_or: [cython, pyi, python]}
- {ids: [mypy], repo: mirrors-mypy, types_or: [python, pyi], args: [--ignore-missing-imports, --scripts-are-modules]}
- {ids: [flake8, pylint, bandit], types: [python]}
- {ids: [eslint], types: [javascript]}
- {ids: [markdownlint], repo: jumanjihouse, entry: mdl, types: [markdown]}
- {ids: [markdownlint, markdownlint-fix, markdownlint-cli2], types: [markdown]}
- {ids: [shellcheck], repo: jumanjihouse, types: [shell], args: [-e, SC1091]}
- {ids: [shellcheck], types: [shell]}
- {ids: [shfmt, shfmt-src, shfmt-docker], types: [shell], exclude_types: [csh, tcsh]}
- {ids: [clang-format], repo: mirrors-clang-format, types_or: [c++, c, "c#", cuda, java, javascript, json, objective-c, proto, textproto, metal]}
- {ids: [yamllint], types: [yaml]}
- {ids: [zizmor], types: [yaml], files: '\.github/(workflows/|dependabot.ya?ml)|action\.ya?ml$'}
- {ids: [taplo, taplo-format], entry: taplo format, types: [toml]}
- {ids: [rubocop], types: [ruby]}
- {ids: [codespell, typos, typos-src, typos-docker], types: [text]}
- {ids: [go-fmt, go-fumpt], repo: tekwizely, types: [go], exclude: '(^|/)vendor/'}

# These choose their own files.
- {ids: [fmt], repo: rust, entry: cargo fmt, types: [rust], pass_filenames: false}
- {ids: [cargo-fmt], entry: cargo fmt, types: [rust], pass_filenames: false}
- {ids: [clippy], repo: doublify, entry: cargo clippy, args: [--, -D, warnings], types: [rust], pass_filenames: false}
- {ids: [clippy, cargo-clippy], types: [rust], pass_filenames: false}
- {ids: [golangci-lint, golangci-lint-full, golangci-lint-mod, go-vet, go-vet-mod, go-vet-repo-mod, go-staticcheck-mod], types: [go], pass_filenames: false}
- {ids: [gitleaks, gitleaks-docker, gitleaks-system, ansible-lint, buf-lint, ty, pyrefly-check], pass_filenames: false}

# These pass or fail, and run from the package that `pypi` names, at the repository's version. The entry is the id unless given.
- {<<: &common {repo: pre-commit/pre-commit-hooks, pypi: pre-commit-hooks}, ids: [check-case-conflict]}
- {<<: *common, ids: [check-ast, check-builtin-literals, check-docstring-first, double-quote-string-fixer], types: [python]}
- {<<: *common, ids: [debug-statements], entry: debug-statement-hook, types: [python]}
- {<<: *common, ids: [check-shebang-scripts-are-executable, check-vcs-permalinks, detect-private-key], types: [text]}
- {<<: *common, ids: [check-executables-have-shebangs], types: [text, executable]}
- {<<: *common, ids: [pretty-format-json], types: [json]}
- {<<: *common, ids: [name-tests-test], files: '(^|/)tests/.+\.py$'}
- {<<: *common, ids: [requirements-txt-fixer], files: '(requirements|constraints).*\.txt$'}
- {<<: *common, ids: [file-contents-sorter, sort-simple-yaml], files: '^$'}
- {ids: [pyupgrade], repo: asottile/pyupgrade, pypi: pyupgrade, types: [python]}
- {ids: [django-upgrade], repo: adamchainz/django-upgrade, pypi: django-upgrade, types: [python]}
- {<<: &docs {ids: [blacken-docs], pypi: blacken-docs, files: '\.(rst|md|markdown|py|tex)$'}, repo: adamchainz/blacken-docs}
- {<<: *docs, repo: asottile/blacken-docs}
- {ids: [pyproject-fmt], repo: tox-dev/pyproject-fmt, pypi: pyproject-fmt, files: '(^|/)pyproject\.toml$'}
- {ids: [validate-pyproject], repo: abravalheri/validate-pyproject, pypi: validate-pyproject, files: '^pyproject.toml$', additional_dependencies: ['.[all]']}
- {ids: [sphinx-lint], repo: sphinx-contrib/sphinx-lint, pypi: sphinx-lint, files: '\.rst$'}
- {ids: [pymarkdown], repo: jackdewinter/pymarkdown, pypi: pymarkdownlnt, args: [scan], types: [markdown]}
- {<<: &schema {repo: python-jsonschema/check-jsonschema, pypi: check-jsonschema}, ids: [check-jsonschema], types_or: [json, yaml]}
- {<<: *schema, ids: [check-metaschema], entry: check-jsonschema --check-metaschema, types_or: [json, yaml]}
- {<<: *schema, ids: [check-github-workflows], entry: check-jsonschema --builtin-schema vendor.github-workflows, types: [yaml], files: '^\.github/workflows/[^/]+$'}
- {<<: *schema, ids: [check-github-actions], entry: check-jsonschema --builtin-schema vendor.github-actions, types: [yaml], files: '^(\.github/actions/(.+/)?)?action\.ya?ml$'}
- {<<: *schema, ids: [check-dependabot], entry: check-jsonschema --builtin-schema vendor.dependabot, types: [yaml], files: '^\.github/dependabot\.ya?ml$'}
- {<<: *schema, ids: [check-readthedocs], entry: check-jsonschema --builtin-schema vendor.readthedocs, types: [yaml], files: '^\.readthedocs\.ya?ml$'}

# pre-commit/pygrep-hooks (see NOTICE)
- {<<: &python {language: pygrep, types: [python]}, ids: [python-no-eval], name: Do not call eval(), entry: '\beval\('}
- {<<: *python, ids: [python-no-log-warn], name: "Call warning(), not warn()", entry: '(?<!warnings)\.warn\('}
- {<<: *python, ids: [python-check-blanket-noqa], name: Give noqa its codes, entry: '(?i)# noqa(?!: )'}
- {<<: *python, ids: [python-check-blanket-type-ignore], name: "Give 'type: ignore' its codes", entry: '# type:? *ignore(?!\[|\w)'}
- {<<: *python, ids: [python-use-type-annotations], name: "Use an annotation, not a type comment", entry: '# type(?!: *ignore([^a-zA-Z0-9]|$))'}
- <<: *python
  ids: [python-check-mock-methods]
  name: This asserts nothing of the mock
  entry: 'assert.*\.(not_called|called_)|(?<!\bAsyncMock)(?<!\bMagicMock)(?<!\bMock)(?<!\bNonCallableMagicMock)(?<!\bNonCallableMock)(?<!\bPropertyMock)\.assert_(any_call|called(_once)?(_with)?|has_calls|not_called)($|[^(\w])'
- {<<: &rst {language: pygrep, types: [rst]}, ids: [rst-backticks], name: Code needs two backticks, entry: '^(?!    ).*(^| )`[^`]+`([^_]|$)'}
- {<<: *rst, ids: [rst-directive-colons], name: A directive ends in two colons, entry: '^\s*\.\. [a-z]+(| | :):$'}
- {<<: *rst, ids: [rst-inline-touching-normal], name: Inline code touches other text, entry: '\w``\w'}
- {ids: [text-unicode-replacement-char], language: pygrep, name: Unicode's replacement character, entry: "\uFFFD"}
