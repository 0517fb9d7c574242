# The traces by which a project shows that it uses a tool. The name of an entry is the tool's id.
#
#   languages  of the files that it checks; all if left out
#   paths      gitignore patterns that narrow those files
#   run        its ordinary project command, which lazy suggests
#   files      its config files. NAME.* stands for the usual extensions of a config. NAME#KEY needs that
#              section or one below it, or that top-level key of a JSON file.
#   commands   how a script calls it: the program, then a subcommand, a goal or a flag. By default the id.
#   hooks      its pre-commit ids, besides its own id
#   actions    the GitHub actions that run it
#   plugins    its Maven artifacts and Gradle plug-ins; `maven` and `gradle` are the goal and the task
#   spotless   its names as a step of Spotless
#   engine     the built-in that runs it, if that has another name
#   plain_hook whether a hook with no settings gives the verdict that the built-in gives with none
#   own_rules  for a built-in that lazy runs unasked, how the project chooses its rules
#
# The config files of a tool in the catalogue come from its definition.

# Python
ruff:
  languages: &python [Python]
  run: ruff check
  files: [ruff.toml, .ruff.toml, pyproject.toml#tool.ruff]
  hooks: [ruff-check]
  actions: [astral-sh/ruff-action, chartboost/ruff-action]
ruff-format:
  languages: *python
  run: ruff format --check
  files: [ruff.toml#format, .ruff.toml#format, pyproject.toml#tool.ruff.format]
  commands: [ruff format]
black: {languages: *python, run: black --check ., files: [pyproject.toml#tool.black], hooks: [black-jupyter], actions: [psf/black]}
isort:
  languages: *python
  run: isort --check .
  files: [.isort.cfg, pyproject.toml#tool.isort, setup.cfg#isort, setup.cfg#tool:isort, tox.ini#isort]
  actions: [isort/isort-action]
flake8: {languages: *python, run: flake8, actions: [py-actions/flake8], plain_hook: true}
pylint: {languages: *python, run: pylint .}
mypy: {languages: *python, run: mypy ., commands: [mypy, dmypy run]}
pyright: {languages: *python, run: pyright, files: [pyrightconfig.json, pyproject.toml#tool.pyright], actions: [jakebailey/pyright-action]}
basedpyright: {languages: *python, run: basedpyright, files: [pyproject.toml#tool.basedpyright]}
ty: {languages: *python, run: ty check, files: [ty.toml, pyproject.toml#tool.ty], commands: [ty check]}
pyrefly: {languages: *python, run: pyrefly check, files: [pyrefly.toml, pyproject.toml#tool.pyrefly], hooks: [pyrefly-check]}
pyre: {languages: *python, run: pyre check, files: [.pyre_configuration]}
pytype: {languages: *python, run: pytype, files: [pytype.toml, pyproject.toml#tool.pytype, setup.cfg#pytype]}
bandit: {languages: *python, run: bandit -r ., files: [.bandit, bandit.yaml, pyproject.toml#tool.bandit], actions: [pycqa/bandit-action]}
pycodestyle: {languages: *python, run: pycodestyle ., files: [setup.cfg#pycodestyle, tox.ini#pycodestyle]}
pyflakes: {languages: *python, run: pyflakes .}
pydocstyle: {languages: *python, run: pydocstyle, files: [.pydocstyle, .pydocstyle.ini, pyproject.toml#tool.pydocstyle, setup.cfg#pydocstyle, tox.ini#pydocstyle]}
pydoclint: {languages: *python, run: pydoclint ., files: [pyproject.toml#tool.pydoclint]}
yapf: {languages: *python, run: yapf --diff --recursive ., files: [.style.yapf, pyproject.toml#tool.yapf, setup.cfg#yapf]}
autopep8: {languages: *python, run: autopep8 --diff --exit-code --recursive ., files: [pyproject.toml#tool.autopep8]}
autoflake: {languages: *python, run: autoflake --check --recursive ., files: [pyproject.toml#tool.autoflake]}
docformatter: {languages: *python, run: docformatter --check --recursive ., files: [pyproject.toml#tool.docformatter]}
vulture: {languages: *python, run: vulture ., files: [pyproject.toml#tool.vulture]}
deptry: {languages: *python, run: deptry ., files: [pyproject.toml#tool.deptry]}
interrogate: {languages: *python, run: interrogate, files: [pyproject.toml#tool.interrogate]}
import-linter: {languages: *python, run: lint-imports, files: [.importlinter, pyproject.toml#tool.importlinter, setup.cfg#importlinter], commands: [lint-imports]}
djlint: {languages: [HTML, Jinja], run: djlint ., files: [.djlintrc, djlint.toml, pyproject.toml#tool.djlint], hooks: [djlint-django, djlint-jinja]}

# JavaScript, and the rest of the web
eslint: {languages: &web [JavaScript, TypeScript, Vue, Svelte, Astro], run: npx eslint ., commands: [eslint, eslint_d, next lint], actions: [reviewdog/action-eslint]}
oxlint: {languages: *web, run: npx oxlint}
biome:
  languages: &biome [JavaScript, TypeScript, JSON, JSON with Comments, CSS, GraphQL]
  run: npx biome lint
  commands: [biome lint, biome check, biome ci]
  hooks: [biome-lint, biome-check, biome-ci]
biome-format:
  languages: *biome
  run: npx biome format
  files: [biome.json#formatter, biome.jsonc#formatter]
  commands: [biome format, biome check, biome ci]
  hooks: [biome-check, biome-ci]
prettier:
  languages: &formatted [JavaScript, TypeScript, Vue, Svelte, Astro, CSS, SCSS, Less, HTML, JSON, JSON with Comments, JSON5, YAML, Markdown, MDX, GraphQL]
  run: npx prettier --check .
  files: [.prettierrc, .prettierrc.*, prettier.config.*, package.json#prettier, .prettierignore]
  commands: [prettier, pretty-quick]
  actions: [creyd/prettier_action]
  spotless: [prettier]
oxfmt: {languages: *formatted, run: npx oxfmt --check, files: [.oxfmtrc.*, oxfmt.config.*]}
dprint: {run: dprint check, files: [dprint.*, .dprint.*], actions: [dprint/check]}
tsc: {languages: [TypeScript, JavaScript], run: npx tsc --noEmit, files: [tsconfig.json], commands: [tsc, tsgo]}
vue-tsc: {languages: [Vue, TypeScript], run: npx vue-tsc --noEmit}
svelte-check: {languages: [Svelte, TypeScript], run: npx svelte-check}
astro-check: {languages: [Astro, TypeScript], run: npx astro check, commands: [astro check]}
flow: {languages: [JavaScript], run: npx flow check, files: [.flowconfig], commands: [flow check]}
knip: {languages: *web, run: npx knip, files: [knip.*, .knip.*, knip.config.*, package.json#knip]}
standard: {languages: [JavaScript], run: npx standard, files: [package.json#standard]}
xo: {languages: *web, run: npx xo, files: [xo.config.*, .xo-config, .xo-config.*, package.json#xo]}
jshint: {languages: [JavaScript], run: npx jshint ., files: [.jshintrc, package.json#jshintConfig]}
tslint: {languages: [TypeScript], run: npx tslint --project ., files: [tslint.json, tslint.yaml]}
deno-lint: {languages: *web, run: deno lint, files: [deno.json#lint, deno.jsonc#lint], commands: [deno lint]}
deno-fmt: {languages: *formatted, run: deno fmt --check, files: [deno.json#fmt, deno.jsonc#fmt], commands: [deno fmt]}
deno-check: {languages: *web, run: deno check, commands: [deno check]}
dependency-cruiser: {languages: *web, run: npx depcruise ., files: [.dependency-cruiser.*], commands: [depcruise, dependency-cruiser]}
depcheck: {languages: *web, run: npx depcheck, files: [.depcheckrc, .depcheckrc.*]}
publint: {paths: &manifests [package.json], run: npx publint}
sherif: {paths: *manifests, run: npx sherif}
syncpack: {paths: *manifests, run: npx syncpack lint, files: [.syncpackrc, .syncpackrc.*, syncpack.config.*]}
stylelint: {languages: [CSS, SCSS, Less, PostCSS], run: npx stylelint "**/*.css"}
htmlhint: {languages: [HTML], run: npx htmlhint, files: [.htmlhintrc]}
html-validate: {languages: [HTML], run: npx html-validate ., files: [.htmlvalidate.*]}
ember-template-lint: {languages: [Handlebars], run: npx ember-template-lint ., files: [.template-lintrc.*]}

# Go
gofmt: {languages: &go [Go], run: gofmt -l ., files: [go.mod], commands: [gofmt, go fmt], hooks: [go-fmt, go-fmt-repo]}
go-vet: {languages: *go, run: go vet ./..., files: [go.mod], commands: [go vet], hooks: [go-vet-mod, go-vet-repo-mod]}
gofumpt: {languages: *go, run: gofumpt -l ., hooks: [go-fumpt]}
goimports: {languages: *go, run: goimports -l ., hooks: [go-imports]}
golangci-lint:
  languages: *go
  run: golangci-lint run
  files: [.golangci.*]
  hooks: [golangci-lint-full, golangci-lint-mod]
  actions: [golangci/golangci-lint-action, reviewdog/action-golangci-lint]
staticcheck: {languages: *go, run: staticcheck ./..., files: [staticcheck.conf], hooks: [go-staticcheck-mod], actions: [dominikh/staticcheck-action]}
revive: {languages: *go, run: revive ./..., files: [revive.toml, .revive.toml], hooks: [go-revive]}
golint: {languages: *go, run: golint ./..., hooks: [go-lint]}
gosec: {languages: *go, run: gosec ./..., actions: [securego/gosec]}
errcheck: {languages: *go, run: errcheck ./...}
govulncheck: {languages: [Go, Go Module], run: govulncheck ./..., actions: [golang/govulncheck-action]}

# Rust
clippy:
  languages: &rust [Rust]
  run: cargo clippy
  files: [Cargo.toml, clippy.toml, .clippy.toml]
  commands: [cargo clippy, cargo-clippy]
  hooks: [cargo-clippy]
  actions: [actions-rs/clippy-check]
rustfmt: {languages: *rust, run: cargo fmt --check, files: [rustfmt.toml, .rustfmt.toml, Cargo.toml], commands: [rustfmt, cargo fmt], hooks: [cargo-fmt]}
cargo-deny: {paths: &crates [Cargo.toml, Cargo.lock], run: cargo deny check, files: [deny.toml], commands: [cargo deny, cargo-deny], actions: [embarkstudios/cargo-deny-action]}
cargo-audit: {paths: *crates, run: cargo audit, files: [.cargo/audit.toml], commands: [cargo audit], actions: [rustsec/audit-check]}
cargo-machete: {paths: [Cargo.toml, "*.rs"], run: cargo machete, commands: [cargo machete, cargo-machete], actions: [bnjbvr/cargo-machete]}

# The JVM
checkstyle:
  languages: &java [Java]
  run: checkstyle -c checkstyle.xml src
  files: [checkstyle.xml, config/checkstyle/checkstyle.xml]
  commands: [checkstyle, "mvn checkstyle:check"]
  plugins: [maven-checkstyle-plugin, checkstyle]
  maven: checkstyle:check
  gradle: checkstyleMain
pmd:
  languages: *java
  run: pmd check
  commands: [pmd check, "mvn pmd:check"]
  actions: [pmd/pmd-github-action]
  plugins: [maven-pmd-plugin, pmd]
  maven: pmd:check
  gradle: pmdMain
  engine: pmd-java
  own_rules: Put a ruleset into pmd.xml
cpd: {languages: *java, run: pmd cpd, commands: [pmd cpd, "mvn pmd:cpd-check"], plugins: [de.aaschmid.cpd], maven: "pmd:cpd-check", gradle: cpdCheck}
spotbugs:
  languages: *java
  run: spotbugs -textui
  commands: [spotbugs, "mvn spotbugs:check"]
  plugins: [spotbugs-maven-plugin, com.github.spotbugs, spotbugs]
  maven: compile spotbugs:check
  gradle: spotbugsMain
google-java-format:
  languages: *java
  run: google-java-format --dry-run --set-exit-if-changed FILES
  hooks: [pretty-format-java]
  actions: [axel-op/googlejavaformat-action]
  plugins: [fmt-maven-plugin, com.github.sherter.google-java-format]
  maven: fmt:check
  gradle: verifyGoogleJavaFormat
  spotless: [googleJavaFormat]
palantir-java-format: {languages: *java, run: gradle spotlessCheck, plugins: [com.palantir.java-format], spotless: [palantirJavaFormat]}
spotless:
  run: mvn spotless:check
  commands: ["mvn spotless:check"]
  plugins: [spotless-maven-plugin, com.diffplug.spotless, spotless]
  maven: spotless:check
  gradle: spotlessCheck
spring-javaformat:
  languages: *java
  run: mvn spring-javaformat:validate
  plugins: [spring-javaformat-maven-plugin, io.spring.javaformat]
  gradle: checkFormat
eclipse-formatter: {languages: *java, run: "mvn formatter:validate", plugins: [formatter-maven-plugin]}
error-prone: {languages: *java, run: mvn compile, plugins: [error_prone_core, net.ltgt.errorprone, errorprone], gradle: compileJava}
nullaway: {languages: *java, run: mvn compile, plugins: [nullaway, net.ltgt.nullaway], gradle: compileJava}
forbidden-apis: {languages: *java, run: "mvn compile forbiddenapis:check", plugins: [forbiddenapis, de.thetaphi.forbiddenapis], gradle: forbiddenApis}
modernizer: {languages: *java, run: "mvn compile modernizer:modernizer", plugins: [modernizer-maven-plugin]}
apache-rat: {run: "mvn apache-rat:check", commands: ["mvn apache-rat:check"], plugins: [apache-rat-plugin, org.nosphere.apache.rat], gradle: rat}
ktlint:
  languages: &kotlin [Kotlin, Gradle Kotlin DSL]
  run: ktlint
  hooks: [pretty-format-kotlin]
  plugins: [ktlint-maven-plugin, org.jlleitschuh.gradle.ktlint, ktlint]
  maven: ktlint:check
  gradle: ktlintCheck
  spotless: [ktlint]
kotlinter: {languages: *kotlin, run: gradle lintKotlin, plugins: [org.jmailen.kotlinter, kotlinter]}
ktfmt: {languages: *kotlin, run: ktfmt --dry-run --set-exit-if-changed ., plugins: [com.ncorti.ktfmt.gradle, ktfmt], gradle: ktfmtCheck, spotless: [ktfmt]}
detekt:
  languages: *kotlin
  run: detekt
  files: [detekt.yml, config/detekt/detekt.yml]
  plugins: [detekt-maven-plugin, io.gitlab.arturbosch.detekt, dev.detekt, detekt]
  maven: detekt:check
  gradle: detekt
scalafmt: {languages: [Scala], run: scalafmt --check, files: [.scalafmt.conf], spotless: [scalafmt]}
scalafix: {languages: [Scala], run: scalafix --check, files: [.scalafix.conf]}
scalastyle: {languages: [Scala], run: sbt scalastyle, files: [scalastyle-config.xml]}
codenarc: {languages: [Groovy], run: gradle codenarcMain, plugins: [codenarc]}
clj-kondo: {languages: [Clojure], run: clj-kondo --lint src, files: [.clj-kondo/config.edn]}
cljfmt: {languages: [Clojure], run: cljfmt check, files: [.cljfmt.edn, cljfmt.edn]}

# C and its relatives
clang-format:
  languages: [C, C++, Objective-C, Objective-C++, Cuda]
  run: clang-format --dry-run --Werror FILES
  files: [.clang-format, _clang-format]
  commands: [clang-format, git-clang-format, git clang-format]
  actions: [jidicula/clang-format-action, doozyx/clang-format-lint-action]
clang-tidy: {languages: &c [C, C++], run: run-clang-tidy, files: [.clang-tidy], commands: [clang-tidy, run-clang-tidy]}
cppcheck: {languages: *c, run: cppcheck .}
cpplint: {languages: *c, run: cpplint --recursive ., files: [CPPLINT.cfg]}
uncrustify: {languages: *c, run: uncrustify --check FILES, files: [uncrustify.cfg, .uncrustify.cfg]}
cmake-format: {languages: [CMake], run: cmake-format --check CMakeLists.txt, files: [.cmake-format.*, .cmake-format.py, cmake-format.*]}
dotnet-format: {languages: ["C#"], run: dotnet format --verify-no-changes, commands: [dotnet format]}
csharpier: {languages: ["C#"], run: dotnet csharpier check ., files: [.csharpierrc, .csharpierrc.*], commands: [csharpier, dotnet csharpier]}
swiftlint: {languages: [Swift], run: swiftlint, files: [.swiftlint.yml]}
swiftformat: {languages: [Swift], run: swiftformat --lint ., files: [.swiftformat]}
swift-format: {languages: [Swift], run: swift format lint --recursive ., files: [.swift-format], commands: [swift-format, swift format]}
zig-fmt: {languages: [Zig], run: zig fmt --check ., commands: [zig fmt]}

# PHP and Ruby
phpcs:
  languages: &php [PHP]
  run: vendor/bin/phpcs
  files: [phpcs.xml, .phpcs.xml, phpcs.xml.dist, .phpcs.xml.dist]
php-cs-fixer: {languages: *php, run: vendor/bin/php-cs-fixer check, files: [.php-cs-fixer.php, .php-cs-fixer.dist.php]}
phpstan: {languages: *php, run: vendor/bin/phpstan, files: [phpstan.neon, phpstan.neon.dist, phpstan.dist.neon]}
psalm: {languages: *php, run: vendor/bin/psalm, files: [psalm.xml, psalm.xml.dist]}
phan: {languages: *php, run: vendor/bin/phan, files: [.phan/config.php]}
phpmd: {languages: *php, run: vendor/bin/phpmd . text phpmd.xml, files: [phpmd.xml, phpmd.xml.dist]}
pint: {languages: *php, run: vendor/bin/pint --test, files: [pint.json]}
rector: {languages: *php, run: vendor/bin/rector --dry-run, files: [rector.php]}
php-l: {languages: *php, run: php -l FILES, commands: [php -l, parallel-lint], hooks: [php-lint]}
rubocop: {languages: &ruby [Ruby], run: rubocop, actions: [reviewdog/action-rubocop]}
standardrb: {languages: *ruby, run: standardrb, files: [.standard.yml]}
reek: {languages: *ruby, run: reek, files: [.reek.yml]}
brakeman: {languages: *ruby, run: brakeman, files: [config/brakeman.yml, config/brakeman.ignore]}
sorbet: {languages: *ruby, run: srb tc, files: [sorbet/config], commands: [srb tc]}
steep: {languages: *ruby, run: steep check, files: [Steepfile], commands: [steep check]}
erb-lint: {languages: [HTML+ERB], run: erb_lint --lint-all, files: [.erb-lint.yml, .erb_lint.yml], commands: [erb_lint, erblint]}
haml-lint: {languages: [Haml], run: haml-lint, files: [.haml-lint.yml]}

# Other languages
shellcheck:
  languages: [Shell]
  run: shellcheck FILES
  hooks: [shell-lint]
  actions: [ludeeus/action-shellcheck, reviewdog/action-shellcheck]
  own_rules: Choose its rules in .shellcheckrc
shfmt: {languages: [Shell], run: shfmt --diff ., hooks: [shfmt-src, shfmt-docker], actions: [reviewdog/action-shfmt]}
psscriptanalyzer: {languages: [PowerShell], run: Invoke-ScriptAnalyzer -Path . -Recurse, files: [PSScriptAnalyzerSettings.psd1], commands: [invoke-scriptanalyzer]}
luacheck: {languages: [Lua], run: luacheck ., actions: [lunarmodules/luacheck]}
stylua: {languages: [Lua], run: stylua --check ., files: [stylua.toml, .stylua.toml], hooks: [stylua-github, stylua-system], actions: [johnnymorganz/stylua-action]}
selene: {languages: [Lua], run: selene ., files: [selene.toml]}
dart-analyze: {languages: [Dart], run: dart analyze, files: [analysis_options.yaml], commands: [dart analyze, flutter analyze]}
dart-format: {languages: [Dart], run: dart format --output=none --set-exit-if-changed ., commands: [dart format]}
credo: {languages: [Elixir], run: mix credo, files: [.credo.exs, config/.credo.exs], commands: [mix credo]}
mix-format: {languages: [Elixir], run: mix format --check-formatted, files: [.formatter.exs], commands: [mix format]}
dialyzer: {languages: [Elixir, Erlang], run: mix dialyzer, commands: [mix dialyzer, rebar3 dialyzer]}
hlint: {languages: [Haskell], run: hlint ., files: [.hlint.yaml], actions: [haskell-actions/hlint-run]}
ormolu: {languages: [Haskell], run: ormolu --mode check FILES, files: [.ormolu], actions: [haskell-actions/run-ormolu]}
fourmolu: {languages: [Haskell], run: fourmolu --mode check ., files: [fourmolu.yaml], actions: [haskell-actions/run-fourmolu]}
ocamlformat: {languages: [OCaml], run: dune build @fmt, files: [.ocamlformat]}
perlcritic: {languages: [Perl], run: perlcritic ., files: [.perlcriticrc]}
perltidy: {languages: [Perl], run: perltidy --assert-tidy FILES, files: [.perltidyrc]}
lintr: {languages: [R], run: "Rscript -e 'lintr::lint_dir()'", files: [.lintr]}
solhint: {languages: [Solidity], run: npx solhint "**/*.sol", files: [.solhint.json]}
nixfmt: {languages: [Nix], run: nixfmt --check FILES}
statix: {languages: [Nix], run: statix check, files: [statix.toml]}
sqlfluff: {languages: [SQL, PLSQL, PLpgSQL, TSQL], run: sqlfluff lint, hooks: [sqlfluff-lint, sqlfluff-fix]}

# CI, infrastructure and data
actionlint:
  paths: [/.github/workflows/]
  run: actionlint
  files: [.github/actionlint.yaml, .github/actionlint.yml]
  hooks: [actionlint-docker, actionlint-system]
  actions: [rhysd/actionlint, reviewdog/action-actionlint, raven-actions/actionlint]
zizmor:
  paths: [/.github/workflows/, action.yml, action.yaml]
  run: zizmor .
  files: [zizmor.yml, .github/zizmor.yml]
  actions: [zizmorcore/zizmor-action]
hadolint: {languages: [Dockerfile], run: hadolint Dockerfile, files: [.hadolint.yaml, .hadolint.yml], hooks: [hadolint-docker], actions: [hadolint/hadolint-action]}
ansible-lint:
  languages: &yaml [YAML]
  run: ansible-lint
  files: [.ansible-lint, .ansible-lint.yml, .ansible-lint.yaml, .config/ansible-lint.yml]
  actions: [ansible/ansible-lint]
helm-lint: {languages: *yaml, run: helm lint CHART, commands: [helm lint, ct lint], hooks: [helmlint]}
kubeconform: {languages: *yaml, run: kubeconform .}
kube-linter: {languages: *yaml, run: kube-linter lint ., files: [.kube-linter.yaml], actions: [stackrox/kube-linter-action]}
cfn-lint: {languages: [YAML, JSON], run: cfn-lint, files: [.cfnlintrc, .cfnlintrc.*]}
spectral: {languages: [YAML, JSON], run: npx spectral lint FILES, files: [.spectral.*], commands: [spectral lint]}
terraform-fmt: {languages: &hcl [HCL], run: terraform fmt -check -recursive, commands: [terraform fmt, tofu fmt], hooks: [terraform_fmt]}
terraform-validate: {languages: *hcl, run: terraform validate, commands: [terraform validate, tofu validate], hooks: [terraform_validate]}
tflint: {languages: *hcl, run: tflint --recursive, files: [.tflint.hcl], hooks: [terraform_tflint]}
checkov: {languages: [HCL, YAML, Dockerfile], run: checkov -d ., files: [.checkov.yaml, .checkov.yml], hooks: [terraform_checkov], actions: [bridgecrewio/checkov-action]}
buf: {languages: [Protocol Buffer], run: buf lint, files: [buf.yaml], commands: [buf lint], hooks: [buf-lint], actions: [bufbuild/buf-action, bufbuild/buf-lint-action]}
buf-format: {languages: [Protocol Buffer], run: buf format --diff --exit-code, commands: [buf format]}
protolint: {languages: [Protocol Buffer], run: protolint lint ., files: [.protolint.yaml]}
buildifier: {languages: [Starlark], run: buildifier -mode=check -r ., files: [.buildifier.json]}
cue-fmt: {languages: [CUE], run: cue fmt --check ./..., commands: [cue fmt]}
taplo: {languages: [TOML], run: taplo fmt --check, files: [taplo.toml, .taplo.toml], hooks: [taplo-format, taplo-lint]}
yamllint: {languages: *yaml, run: yamllint ., actions: [ibiqlik/action-yamllint], plain_hook: true}
yamlfmt: {languages: *yaml, run: yamlfmt -lint, files: [.yamlfmt, .yamlfmt.*, yamlfmt.*]}
check-yaml: {languages: *yaml, run: pre-commit run check-yaml --all-files, engine: yaml}
check-json: {languages: [JSON], run: pre-commit run check-json --all-files, engine: json}
check-xml: {languages: [XML], run: pre-commit run check-xml --all-files, engine: xml}
check-toml: {languages: [TOML], run: pre-commit run check-toml --all-files}

# Hooks that are about Python alone
debug-statements: {languages: *python, run: pre-commit run debug-statements --all-files}
check-ast: {languages: *python, run: pre-commit run check-ast --all-files}
pyupgrade: {languages: *python, run: pyupgrade FILES}
uv-lock: {paths: [pyproject.toml, uv.lock, uv.toml], run: uv lock --check, commands: [uv lock --check]}

# Prose
markdownlint:
  languages: &markdown [Markdown]
  run: npx markdownlint-cli2 "**/*.md"
  commands: [markdownlint, markdownlint-cli, markdownlint-cli2]
  hooks: [markdownlint-cli2, markdownlint-fix]
  actions: [davidanson/markdownlint-cli2-action, nosborn/github-action-markdown-cli]
  plain_hook: true
mdformat: {languages: *markdown, run: mdformat --check ., files: [.mdformat.toml]}
mdl: {languages: *markdown, run: mdl ., files: [.mdlrc]}
remark: {languages: *markdown, run: npx remark . --frail, files: [.remarkrc, .remarkrc.*, package.json#remarkConfig]}
vale: {languages: &prose [Markdown, reStructuredText, AsciiDoc], run: vale ., files: [.vale.ini, _vale.ini], actions: [errata-ai/vale-action]}
textlint: {languages: *prose, run: npx textlint ., files: [.textlintrc, .textlintrc.*]}
lychee: {languages: [Markdown, HTML], run: lychee ., files: [lychee.toml, .lycheeignore], actions: [lycheeverse/lychee-action]}
doc8: {languages: [reStructuredText], run: doc8, files: [doc8.ini, pyproject.toml#tool.doc8]}
sphinx-lint: {languages: [reStructuredText], run: sphinx-lint}

# Any file
codespell: {run: codespell, actions: [codespell-project/actions-codespell], plain_hook: true}
typos: {run: typos, files: [typos.toml, _typos.toml, .typos.toml, pyproject.toml#tool.typos], hooks: [typos-src, typos-docker], actions: [crate-ci/typos]}
cspell:
  run: npx cspell .
  files: [cspell.*, .cspell.*, cSpell.json, cspell.config.*, .cspell.config.*, package.json#cspell]
  actions: [streetsidesoftware/cspell-action]
gitleaks: {run: gitleaks dir, files: [.gitleaks.toml, .gitleaksignore], hooks: [gitleaks-docker, gitleaks-system], actions: [gitleaks/gitleaks-action]}
trufflehog: {run: trufflehog filesystem ., actions: [trufflesecurity/trufflehog]}
detect-secrets: {run: detect-secrets scan, files: [.secrets.baseline], commands: [detect-secrets, detect-secrets-hook]}
secretlint: {run: npx secretlint "**/*", files: [.secretlintrc.*]}
semgrep: {run: semgrep scan, files: [.semgrep.yml, .semgrep.yaml, .semgrepignore], hooks: [semgrep-ci], actions: [semgrep/semgrep-action, returntocorp/semgrep-action]}
ast-grep: {run: ast-grep scan, files: [sgconfig.yml], commands: [ast-grep scan, sg scan], actions: [ast-grep/action]}
editorconfig-checker: {run: editorconfig-checker, files: [.editorconfig-checker.json, .ecrc], actions: [editorconfig-checker/action-editorconfig-checker]}
reuse: {run: reuse lint, files: [REUSE.toml, .reuse/dep5], commands: [reuse lint], actions: [fsfe/reuse-action]}
jscpd: {run: npx jscpd ., files: [.jscpd.json]}
ls-lint: {run: npx @ls-lint/ls-lint, files: [.ls-lint.yml]}
treefmt: {run: treefmt --fail-on-change, files: [treefmt.toml, .treefmt.toml]}
megalinter: {run: npx mega-linter-runner, files: [.mega-linter.yml], commands: [mega-linter-runner], actions: [oxsecurity/megalinter]}
trunk: {run: trunk check, files: [.trunk/trunk.yaml], commands: [trunk check], actions: [trunk-io/trunk-action]}
qlty: {run: qlty check, files: [.qlty/qlty.toml], commands: [qlty check]}
