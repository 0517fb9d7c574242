---
# Which files Code Climate's engines and Codacy's tools read. Neither contract lets an image say so.
# An entry applies to an image whose repository or manifest has one of its names. Patterns are in
# gitignore syntax, and a key with dots is a path through mappings.
#
# languages         For an image that declares none.
# lints             False if a file without findings says nothing about the code.
# files             What it reads. The default is the usual extension of each of its languages for
#                   Code Climate, and every file that it is given for Codacy.
# scripts           The first line of a file with no extension that it reads too.
# extensions_key    The key in the engine's section that replaces 'files' with a list like [.js].
# suffixes_key      The same, for a list like "php,inc".
# skips             What it never reads. The default for Code Climate is names that start with a dot.
# ignore_file_key   The key in the engine's section that replaces its ignore file, .NAMEignore.
# config_files      The tool's configs, besides the files that the engine's 'config' names.
# exclude_keys      The keys in those that list what it leaves out.
# doubt_keys        The keys or words in those that leave files out in a way that lazy cannot follow.
# skipped_file      A line of standard error that names a file which it left out.
# skipped_all       A line of standard error that says that it read no file.
# fatal_check       The check that means that it could not parse the file.

codeclimate:
  - names: [eslint]
    <<: &eslint
      skips: [".*", node_modules/, bower_components/]
      config_files: [".eslintrc", ".eslintrc.*", package.json]
      exclude_keys: [ignorePatterns, eslintConfig.ignorePatterns, eslintIgnore]
    languages: [JavaScript]
    files: ["*.js"]
    extensions_key: config.extensions
    ignore_file_key: config.ignore_path
    skipped_file: "WARN: Skipping (.+): it appears to be minified"
    skipped_all: "No rules are configured\\..*"
    fatal_check: fatal
  - names: [rubocop]
    <<: &rubocop
      languages: [Ruby]
      skips: [".*", /node_modules/, /tmp/, /vendor/]
      config_files: [".rubocop*.yml"]
      exclude_keys: [AllCops.Exclude]
      doubt_keys: [AllCops.Include, inherit_gem]
    files: ["*.rb", "*.rake", "*.gemspec", "*.ru", Gemfile, Rakefile]
  - names: [stylelint]
    <<: &stylelint
      skips: [".*", node_modules/]
      config_files: [".stylelintrc", ".stylelintrc.*", "stylelint.config.*", package.json]
      exclude_keys: [ignoreFiles, stylelint.ignoreFiles]
    languages: [CSS, SCSS, Sass, Less]
    files: ["*.css", "*.scss", "*.sass", "*.less", "*.sss"]
  - names: [csslint]
    languages: [CSS]
    extensions_key: extensions
    skips: []
  - names: [tslint]
    languages: [TypeScript]
    files: ["*.ts", "*.tsx"]
  - names: [coffeelint]
    languages: [CoffeeScript]
  - names: [flog]
    languages: [Ruby]
    files: ["*.rb", "*.rake"]
  - names: [bundler-audit]
    files: [/Gemfile.lock]
  - names: [pep, pycodestyle]
    languages: [Python]
    config_files: [setup.cfg, tox.ini]
    doubt_keys: ["[pycodestyle]", "[pep8]"]
  - names: [phpcodesniffer]
    languages: [PHP]
    files: ["*.php", "*.inc", "*.module"]
    suffixes_key: config.file_extensions
    skips: []
    doubt_keys: [exclude-pattern]
  - names: [phpmd]
    languages: [PHP]
    suffixes_key: config.file_extensions
    doubt_keys: [exclude-pattern]
  # These two join their paths with spaces.
  - names: [checkstyle]
    languages: [Java]
    skips: ["* *"]
    doubt_keys: [BeforeExecutionExclusionFileFilter]
  - names: [pmd]
    languages: [Java]
    skips: [".*", "* *"]
    config_files: [/ruleset.xml]
    doubt_keys: [exclude-pattern]
  - names: [gofmt, golint, govet]
    languages: [Go]
    skips: []
  - names: [shellcheck]
    languages: [Shell]
    files: ["*.sh", "*.ash", "*.dash", "*.bash", "*.ksh"]
    scripts: "#! *(?:\\S*env +|\\S*/)(?:a|da|ba|k)?sh(?: .*)?"
  - names: [cppcheck]
    languages: [C, C++]
    files: ["*.c", "*.cpp", "*.cc", "*.cxx"]
    skips: []
  - names: [swiftlint]
    <<: &swiftlint
      languages: [Swift]
      config_files: [.swiftlint.yml]
      exclude_keys: [excluded]
      doubt_keys: [included]
  - names: [markdownlint]
    languages: [Markdown]
    files: ["*.md", "*.markdown"]
  - {names: [fixme], lints: false}
  - {names: [reek], languages: [Ruby]}
  - {names: [jshint, standard], languages: [JavaScript]}
  - {names: [scss-lint, sass-lint], languages: [SCSS]}
  - {names: [pylint, bandit, radon, sonar-python], languages: [Python]}
  - {names: [phan, sonar-php], languages: [PHP]}
  - {names: [sonar-java], languages: [Java]}

codacy:
  - {names: [eslint], <<: *eslint, languages: [JavaScript, TypeScript, JSON]}
  - {names: [rubocop], <<: *rubocop}
  - {names: [stylelint], <<: *stylelint, languages: [CSS, SCSS, Sass, Less]}
  - {names: [swiftlint], <<: *swiftlint}
  - {names: [reek], languages: [Ruby]}
  - {names: [jshint], languages: [JavaScript]}
  - {names: [tslint], languages: [TypeScript]}
  - {names: [csslint], languages: [CSS]}
  - {names: [scss-lint], languages: [SCSS]}
  - {names: [pylint, bandit, prospector, ruff], languages: [Python]}
  - {names: [codesniffer, phpmd], languages: [PHP]}
  - {names: [checkstyle, pmd], languages: [Java]}
  - {names: [gorevive], languages: [Go]}
  - {names: [shellcheck], languages: [Shell]}
  - {names: [cppcheck, flawfinder], languages: [C, C++]}
  - {names: [markdownlint, remark-lint], languages: [Markdown]}
  - {names: [hadolint], languages: [Dockerfile]}
