# The JSON Schema of lazy.yaml, less what ConfigSchema adds. ConfigSchemaTest holds it to the loader.
$schema: http://json-schema.org/draft-07/schema#
title: lazy.yaml
description: Which engines lazy runs on a project, and in what order.
type: object
additionalProperties: false
anyOf: [{required: [version]}, {required: ["~include"]}]
properties:
  version: {enum: [1], description: The version of this format.}
  engines:
    description: Engines by id. An engine whose id is the name of a built-in needs no keys.
    type: object
    additionalProperties: {$ref: "#/definitions/engine"}
  engine_pipeline:
    description: The order in which engines run. By default, all in a bundle, then the postprocessor.
    $ref: "#/definitions/group"
  exclude: {$ref: "#/definitions/texts", description: "Files that no engine reads, in gitignore syntax."}
  skip: {$ref: "#/definitions/texts", description: "Tools that are left out on purpose. lazy neither turns them on nor names them as checks that did not run."}
  strict: {$ref: "#/definitions/switch", default: false, description: Whether a check that did not run gives exit code 2.}
  encoding: {type: string, default: windows-1252, description: The encoding of source files that are not Unicode and declare none.}
  id: {$ref: "#/definitions/text", default: default, description: Separates instances of lazy.}
  port: {$ref: "#/definitions/port", default: 16827, description: The server's port.}
  queue: {type: integer, minimum: 1, maximum: 100000, default: 1024, description: How many files the server takes at once before it answers 503.}
  internal_port: {$ref: "#/definitions/port", description: The port of the private API for containers. By default a free one.}
  service_url: {type: string, description: The URL at which clients reach the server.}
  ui: {$ref: "#/definitions/engine", description: An engine that serves every path outside the API.}
  helper_containers:
    description: Containers, by id, in which every container engine may run commands.
    type: object
    additionalProperties: {$ref: "#/definitions/helper"}
  repository_auth:
    description: The login for pulling images. By default your 'docker login'.
    type: object
    additionalProperties: false
    properties:
      username_env: {type: string, description: The name of the variable that holds the user name.}
      password_env: {type: string, description: The name of the variable that holds the password.}
      email_env: {type: string, description: The name of the variable that holds the e-mail address.}
      token: {type: string, description: "Base64 of user:password or of Docker's JSON login, or a bearer token."}
  config:
    description: Settings of lazy itself.
    type: object
    properties:
      metrics:
        description: The history that the dashboard shows.
        type: object
        properties:
          store: {$ref: "#/definitions/switch", default: true, description: Whether analyses and metrics are stored.}
          retention_days: {type: integer, minimum: 1, maximum: 3650, default: 30, description: How long they are kept.}
      max_warnings_per_rule: {description: Has no effect. Give the reducer step maxWarningsPerRule., doNotSuggest: true}
      max_warnings_per_file: {description: Has no effect. Give the reducer step maxWarningsPerFile., doNotSuggest: true}
      logger:
        description: Where logs go.
        type: object
        properties:
          console:
            description: The log on standard error.
            type: object
            properties:
              level: &level
                description: The least that is logged. Each level includes those before it.
                enum: [error, warn, info, metric, verbose, debug, silly]
                default: info
              format: {enum: [text, json], default: text, description: "Readable lines, or one JSON object a line."}
          elastic:
            description: Elasticsearch or OpenSearch as a sink for logs and metrics.
            type: object
            properties:
              level: *level
              indexPrefix: {type: string, default: logs, description: The start of each index's name.}
              clientOpts:
                description: How to reach Elasticsearch.
                type: object
                properties:
                  host: {type: string, default: "localhost:9200", description: "A URL, or a host and port."}
                  apiVersion: {$ref: "#/definitions/text", description: The version of its API.}

definitions:
  unset: {type: [string, "null"], pattern: '\$\{'}
  include:
    description: Files or URLs whose keys merge into this mapping. The including file wins.
    anyOf: [{type: [string, "null"]}, {type: array, items: {type: string}}]
  text: {type: [string, number, boolean]}
  texts: {anyOf: [{$ref: "#/definitions/text"}, {type: array, items: {$ref: "#/definitions/text"}}]}
  switch: {anyOf: [{type: boolean}, {type: string, pattern: "^(yes|no|on|off|true|false)$"}]}
  seconds: {type: number, exclusiveMinimum: 0}
  port: {type: integer, minimum: 1, maximum: 65535}
  helper:
    type: object
    properties:
      image: {type: string, description: The helper's image. It needs the program 'tail'.}

  engine:
    type: object
    properties:
      builtin: {$ref: "#/definitions/builtinName", description: An engine that ships with lazy.}
      run:
        description: "A linter's argument list, with {files}, {file} or {path}. No shell reads it. Beside 'builtin', it replaces that tool's command."
        $ref: "#/definitions/texts"
      process: {$ref: "#/definitions/texts", description: The argument list of a local program that serves the lazy protocol on $PORT.}
      lsp: {$ref: "#/definitions/texts", description: The argument list of a language server on standard input and output. It needs meta.languages.}
      host: {$ref: "#/definitions/texts", description: "The host name or URL of a running engine that speaks the lazy protocol, or a list of its replicas."}
      image: {type: string, description: A container image.}
      include: {$ref: "#/definitions/texts", description: "The engine reads only files that match, in gitignore syntax."}
      exclude: {$ref: "#/definitions/texts", description: "Files that this engine does not read, in gitignore syntax."}
      timeout: {$ref: "#/definitions/seconds", description: Seconds for one call. By default 60 for a file and 900 for a batch.}
      concurrency: {type: integer, minimum: 1, maximum: 1024, description: How many calls the engine gets at once.}
      scope: {enum: [file, project], description: "With 'project', the engine sees all files at once."}
      cache: {$ref: "#/definitions/switch", description: "false keeps its answers out of the cache. true declares that they depend on no other file, nor on the context or the network."}
      meta:
        description: Replaces what the engine says about itself. Further keys are for clients.
        type: object
        properties:
          languages: {$ref: "#/definitions/texts", description: The languages that it reads; empty for all.}
          role: {description: "`formatter` for an engine that gives the text as it should be."}
      env:
        description: Variables for the engine, as a mapping or a list of NAME=value.
        anyOf: [{type: object}, {$ref: "#/definitions/texts"}]
      import_env: {$ref: "#/definitions/texts", description: Names of lazy's own variables to pass on.}
      config: {description: "Any value, for the engine itself."}
    allOf:
      - if: {type: object, required: [image]}
        then: {$ref: "#/definitions/image"}
      - if: {type: object, required: [image, protocol], properties: {protocol: {const: codeclimate}}}
        then: {allOf: [{$ref: "#/definitions/batch"}, {$ref: "#/definitions/codeclimate"}]}
      - if: {type: object, required: [image, protocol], properties: {protocol: {const: codacy}}}
        then: {allOf: [{$ref: "#/definitions/batch"}, {$ref: "#/definitions/codacy"}]}
      - if: {type: object, required: [host]}
        then: {$ref: "#/definitions/host"}
      - if: {type: object, required: [process]}
        then: {$ref: "#/definitions/process"}
      - if: {type: object, required: [lsp]}
        then: {$ref: "#/definitions/lsp"}
      - if: {anyOf: [{required: [image]}, {required: [host]}, {required: [process]}, {required: [lsp]}]}
        else: {$ref: "#/definitions/run"}
      - if: {required: [builtin], properties: {builtin: {const: pmd-java}}}
        then: {$ref: "#/definitions/pmd-java"}

  host:
    type: object
    properties:
      port: {$ref: "#/definitions/port", description: "By default 80, or 443 for https."}
      boot_wait: &bootWait {$ref: "#/definitions/switch", default: true, description: Whether to wait for the engine's /status.}
      boot_timeout: &bootTimeout {$ref: "#/definitions/seconds", default: 30, description: How many seconds to wait for it.}

  process:
    type: object
    properties:
      watch: {$ref: "#/definitions/texts", description: Files and folders whose change restarts it. By default those that its command names.}
      working_dir: {type: string, description: Where the program runs. By default the folder of this file.}
      boot_wait: *bootWait
      boot_timeout: *bootTimeout

  lsp:
    type: object
    properties:
      working_dir: {type: string, description: The server's workspace folder. By default the project's root.}
      initialization_options: {type: object, description: Sent with 'initialize'.}
      diagnostics: {enum: [auto, push, unversioned], default: auto, description: "'auto' pulls them if the server offers that. 'unversioned' accepts pushed ones that name no version."}
      settle: {$ref: "#/definitions/seconds", default: 0.3, description: How long a server that pushes must be quiet before its answer counts.}
      silence: {$ref: "#/definitions/seconds", default: 60, description: How long the server may go without an answer or a sign of progress.}
      fixes: {$ref: "#/definitions/switch", default: false, description: Takes the server's preferred quick fixes for fixes.}
      canary:
        description: How lazy learns that the server ignores a file.
        type: object
        properties:
          text: {type: string, description: "Text that the server always complains of; by default a syntax error. If it is empty, every answer counts."}

  image:
    type: object
    properties:
      protocol: {enum: [lazy, codeclimate, codacy], default: lazy, description: The contract that the image follows.}
      runtime: {enum: [docker, swarm], default: docker, description: Whether it runs on this machine or as a Swarm service.}
      replicas: {type: integer, minimum: 1, maximum: 256, default: 1, description: How many containers share the work.}
      port: {$ref: "#/definitions/port", default: 80, description: Where the engine listens in its container.}
      command: {$ref: "#/definitions/texts", description: Replaces the image's command. No shell reads it.}
      working_dir: {type: string, description: An absolute path in the container.}
      user: {$ref: "#/definitions/text", description: Replaces the image's user.}
      watch: {$ref: "#/definitions/texts", description: Files and folders whose change restarts it. By default its volumes.}
      volumes: {$ref: "#/definitions/texts", description: "Each is host:container or host:container:ro. The host path starts from this file."}
      labels: {type: object, description: The container's labels. A mapping as a value stands for its JSON.}
      memory: {$ref: "#/definitions/text", description: "A limit such as 512m, for the engine and for each helper."}
      cpus: {type: number, minimum: 0.01, description: "A limit such as 0.5, for the engine and for each helper."}
      network: {type: string, default: bridge, description: "A bridge network; on Swarm, an overlay network that lazy is on."}
      helper_containers:
        description: Containers, by id, in which this engine may run commands.
        $ref: "#/definitions/helpers"
      boot_wait: *bootWait
      boot_timeout: *bootTimeout
  helpers: {type: object, additionalProperties: {$ref: "#/definitions/helper"}}

  batch:
    type: object
    properties:
      max_output: {$ref: "#/definitions/text", description: "How much a run may print, such as 100m."}
      max_processes: {type: integer, minimum: 1, default: 1024, description: How many processes and threads a run may have.}
      counts_as_check: {$ref: "#/definitions/switch", description: Whether a file with no finding is clean. By default it is if lazy can tell that the image read it.}

  codeclimate:
    type: object
    properties:
      channel: {type: string, default: stable, description: "Told to the engine. The image's tag chooses what runs."}
      exclude_patterns: {$ref: "#/definitions/texts", description: "Files that it does not read, as Ruby's globs from the root."}
      exclude_fingerprints: {$ref: "#/definitions/texts", description: Issues to drop.}
      checks: {type: object, description: "By a check's name; 'enabled: false' drops its issues."}
      issue_override:
        description: Changes every issue.
        type: object
        properties:
          severity: {enum: [info, minor, major, critical, blocker, normal], description: Replaces each issue's own.}

  codacy:
    type: object
    properties:
      patterns: {description: "The ids to run, each alone or with its parameters. By default the tool chooses."}
      options: {type: object, description: Passed to the tool.}
      base_sub_dir: {type: string, description: The folder that the tool gets as its sources.}
      tool: {type: string, description: Its name in .codacy.yml.}

  pmd-java:
    type: object
    properties:
      config:
        description: What PMD is asked to do.
        type: object
        properties:
          rulesets: {$ref: "#/definitions/texts", description: "Files, or rulesets and rules that ship with PMD."}
          classpath: {$ref: "#/definitions/texts", description: Jars and class folders of the dependencies. folder/* stands for all jars there.}
          java_version: {$ref: "#/definitions/text", description: The language level. By default the newest that PMD knows.}

  run:
    type: object
    properties:
      fallbacks:
        description: >-
          More programs for when the first is not installed. Each is an argument list, or a mapping with run and any of
          rewrite, root_markers, if_files and unless_files.
        type: array
        items: {type: [array, object]}
      stdin: {$ref: "#/definitions/switch", default: false, description: The tool reads one file from standard input.}
      exit_codes: {$ref: "#/definitions/texts", default: [0, 1], description: "Numbers and ranges, such as 4-7. Any other code is a failure."}
      stop_codes: {$ref: "#/definitions/texts", description: Codes with which the tool says that it left files unread.}
      leaves_out: {type: string, description: "Matches paths, from the tool's working folder, that its project command passes over."}
      file_list:
        description: Another command that says which files the tool is for.
        type: object
        properties:
          run: {$ref: "#/definitions/texts", description: Its argument list. It must change nothing.}
          pattern: {type: string, description: "Matches a line of its output, with the group path, args, differs or error."}
      reads_folder: {$ref: "#/definitions/switch", default: false, description: "The tool takes one folder. It gets a view in which all but its files are links, which it must skip."}
      finds_secrets: {$ref: "#/definitions/switch", default: false, description: No report shows the lines of its findings.}
      files_are_globs: {$ref: "#/definitions/switch", default: false, description: "The tool takes its arguments for patterns, so lazy escapes files' names."}
      formats: {enum: [stdout, in_place], description: "Makes the tool a formatter, and says where it puts the text. It gets only copies."}
      rewrite: {$ref: "#/definitions/texts", description: "A command that fixes files in place. lazy runs it on copies, for the findings' fixes."}
      root_markers: {$ref: "#/definitions/texts", description: The tool runs in the nearest folder that has one of these files.}
      config_files: {$ref: "#/definitions/texts", description: "Names of the tool's config files. name#text is a shared file that must hold the text."}
      canary:
        description: How lazy learns that the tool ignores a file.
        type: object
        properties:
          text: {type: string, description: Text that the tool always complains of.}
          same_size_from: {type: integer, minimum: 0, default: 16000, description: "From this many bytes on, the canary is as large as the file."}
          if_config_has: {$ref: "#/definitions/texts", description: The tool ignores nothing unless a config holds one of these words.}
      project:
        description: How the tool's users run it on a whole project, so that it chooses its own files.
        type: object
        properties:
          args: {$ref: "#/definitions/texts", description: "What stands for {files}, such as [.]."}
          config_names_files: {type: string, description: "Where a config matches this, the tool is first tried with no files at all."}
          flags: {$ref: "#/definitions/texts", description: Arguments to add.}
          without: {$ref: "#/definitions/texts", description: Arguments to remove.}
          log: {type: string, description: "Matches the tool's log lines. The group path is a file that it chose, and input another that it read."}
          no_files: {type: string, description: Matches the output of a tool that found nothing to read.}
          analyzes: {$ref: "#/definitions/switch", default: false, description: The findings come from this command too.}
          usual_files: {type: string, description: "Matches paths that the tool reads unless a config has one of the canary's words."}
          depends_on: {$ref: "#/definitions/texts", description: Names of files whose presence in a folder affects the choice.}
          file_types_key: {type: string, description: The key of the tool's config that adds types of files.}
      build:
        description: For a tool that analyses packages or a whole build, and cannot be given files.
        type: object
        properties:
          args: {$ref: "#/definitions/texts", description: "What stands for {files}, such as [./...]."}
          toolchain: {enum: [go, cargo], description: The toolchain that says which files were compiled.}
          analyzed_if: {type: string, description: "For cargo: matches the dep-info of a crate that the tool analysed."}
          cache_key_flag: {type: string, description: "For go: the start of a flag with no effect, which gets a value for each module. The tool then runs on whole modules."}
          workspace_markers: {$ref: "#/definitions/texts", description: "Like root_markers, but tried first."}
          manifests: {$ref: "#/definitions/texts", description: Names of the files that get the findings which belong to no source file.}
          skip_roots: {type: string, description: Matches the folders of nested builds that are not run.}
          copy: {$ref: "#/definitions/switch", default: false, description: The tool always runs in a copy of the project.}
          stops_at_error: {$ref: "#/definitions/switch", description: One fatal finding leaves all other files unchecked.}
          canary_flags: {$ref: "#/definitions/texts", description: Arguments to add when the tool is shown canaries.}
          fix_rules: {type: string, description: Matches the rules whose fixes are safe.}
      cannot_read:
        description: Files in the tool's languages that stay unchecked, since it cannot read their dialect.
        type: object
        properties:
          names: {type: string, description: Matches such a file's name.}
          text: {type: string, description: Matches such a file's text.}
          unless_text: {type: string, description: Matches a text that the tool reads all the same.}
          rules: {$ref: "#/definitions/texts", description: Rules with which the tool itself says so.}
      language_args:
        description: "What {language_args} stands for, by a file's language."
        type: object
        additionalProperties: {$ref: "#/definitions/texts"}
      fails_on: {enum: [warning, error, exit_code], default: warning, description: Which findings make the tool fail.}
      writes_if: {type: string, description: "Where the command or a config matches this, the tool fixes what it reads, and gets only copies."}
      strict_flag: {type: string, description: "With fails_on error: matches what, in a script or config, makes warnings fail too."}
      include_pattern: {type: string, description: Matches a line that includes another file. Such files never share a run.}
      give_included: {$ref: "#/definitions/switch", default: false, description: "Such files always share a run, if both are the tool's."}
      cache_unless: {type: string, description: "Where the command or a config matches this, the tool reads other files and is not cached."}
      pass_fail: {$ref: "#/definitions/switch", default: false, description: "The command only passes or fails, and runs in a copy of the project. It needs no output."}
      counts_as_check: {$ref: "#/definitions/switch", default: true, description: Whether a file that only this tool read counts as checked.}
      version_args: {$ref: "#/definitions/texts", default: [--version], description: How to ask the tool for its version.}
      install: {type: string, description: A sentence on how to get the tool.}
      version: {$ref: "#/definitions/text", description: "The exact version of the tool's package. It wins over the project's pins."}
      package:
        description: The package that `lazy install` gets the tool from.
        type: object
        properties:
          pypi: {type: string, description: Its name on PyPI.}
          npm: {type: string, description: Its name on npm.}
          maven: {type: string, description: "Its group and artifact, with a colon between them."}
          go: {type: string, description: The path of its main Go package.}
          version: {type: string, description: The version to install.}
          with: {$ref: "#/definitions/texts", description: Further packages to install beside it.}
          alternatives: {$ref: "#/definitions/texts", description: Packages with the program of a fallback. One that the project pins is installed instead.}
          needs: {enum: [python, node], description: The project's own dependencies that the tool reads. lazy does not install it apart from them.}
          needs_if: {type: string, description: The tool reads them only where the project's list of dependencies matches this pattern.}
          import_rules: {$ref: "#/definitions/texts", description: The rules with which the tool says that it cannot find an import.}
      output:
        description: How to get findings from what the tool prints.
        type: object
        properties:
          format: {enum: [regex, sarif, checkstyle, rdjson, github, json, jsonl, cargo, go-analysis, lazy], description: The format of the output.}
          older:
            description: For versions of the tool that lack that format.
            type: object
            properties:
              refusal: {type: string, description: Matches what such a version prints on standard error.}
              swap: {$ref: "#/definitions/texts", description: "The argument that it refuses, and the one to give in its place."}
              format: {enum: [sarif, checkstyle, rdjson, github], description: The format that it prints then.}
          stream: {enum: [stdout, stderr, both], default: stdout, description: Where the tool prints its findings.}
          pattern:
            description: "For regex: groups named message and any of path, line, column, endLine, endColumn, severity, rule and url."
            type: string
          items: {type: string, description: "For json: the path of the findings, such as files[].offenses[]."}
          fields:
            description: "For json: paths from an item, such as location.0.line. a|b takes the first that is there."
            type: object
            properties:
              path: {type: string, description: The path of the file's name.}
              message: {type: string, description: The path of the message.}
              severity: {type: string, description: The path of the tool's word for the severity.}
              rule: {type: string, description: The path of the rule's id.}
              url: {type: string, description: The path of the rule's link.}
              cell: {type: string, description: "The path of a notebook cell's number, from 1. Lines then count in that cell."}
              line: &line {type: string, description: The path of the first line.}
              column: &column {type: string, description: The path of the first column.}
              endLine: &endLine {type: string, description: The path of the last line.}
              endColumn: &endColumn {type: string, description: The path of the end column.}
              offset: &offset {type: string, description: "The path of the start offset, in place of lines and columns."}
              endOffset: &endOffset {type: string, description: The path of the end offset.}
              length: &length {type: string, description: "The path of the length, in place of endOffset."}
          fix:
            description: "For json: the paths of a finding's edits."
            type: object
            properties:
              items: {type: string, description: "The path of the edits, from a finding."}
              text: {type: string, description: The path of an edit's new text.}
              base64: {type: string, description: "The path of the new text in Base64, in place of text."}
              oldText: {type: string, description: The path of the text that an edit replaces. An edit is dropped if that is not there.}
              line: *line
              column: *column
              endLine: *endLine
              endColumn: *endColumn
              offset: *offset
              endOffset: *endOffset
              length: *length
          columns: {enum: [utf16, characters, bytes], description: What the tool counts when it gives a column.}
          line_ends: {enum: [lf, cr, unicode], description: "What ends a line for the tool: LF and CRLF, also a CR alone, or also U+2028 and U+2029."}
          counts_bom: {$ref: "#/definitions/switch", description: Whether the tool counts a byte-order mark in its columns and offsets.}
          first_line: {type: integer, minimum: 0, maximum: 1, default: 1, description: The number of the first line.}
          first_column: {type: integer, minimum: 0, maximum: 1, default: 1, description: The number of the first column.}
          inclusive_end: {$ref: "#/definitions/switch", default: false, description: Whether the end column is part of the range.}
          severity:
            description: "lazy's severity by the tool's word, by the start of a rule's id, or as 'default'."
            type: object
            additionalProperties: {enum: [error, warning, info]}
          rule_prefix: {type: string, description: Text before each rule's id.}
          rule_url: {type: string, description: "A link with {rule} in it."}
          fatal_rules: {$ref: "#/definitions/texts", description: Rules or severity words that mean that the tool gave up on the file.}
          note_severity: {type: string, description: The severity word of a note that belongs to the finding before it.}
          drop_messages: {type: string, description: Matches messages that are no findings.}
          crash_pattern: {type: string, description: Matches the standard error of a run that broke off. The default knows common stack traces.}
          drop_other_files:
            description: Whether findings on files that lazy did not ask about explain an exit code above 0.
            $ref: "#/definitions/switch"
            default: false

  group:
    type: object
    additionalProperties: false
    not: {required: [bundle, sequence]}
    properties:
      bundle: &bundle
        description: Steps that run in parallel. Their findings are joined.
        type: array
        items: {$ref: "#/definitions/step"}
      sequence: &sequence
        description: Steps that run in order. Each gets the results so far, and may replace them.
        type: array
        items: {$ref: "#/definitions/step"}
  step:
    description: An engine's id, an id with a mapping of parameters, a bundle or a sequence.
    anyOf: [{$ref: "#/definitions/builtinName"}, {type: [string, number]}, {$ref: "#/definitions/mappedStep"}]
  mappedStep:
    type: object
    minProperties: 1
    if: {required: ["~include"]}
    else: {maxProperties: 1}
    additionalProperties: {type: object}
    properties:
      bundle: *bundle
      sequence: *sequence
      postprocessor: &postprocessor
        description: Applies the directives in comments.
        type: object
        properties:
          ignore-always: {$ref: "#/definitions/texts", description: Rules to drop in every file.}
          woohoos: {$ref: "#/definitions/texts", description: Wordings of the notice for a clean file.}
      postp: *postprocessor
      reducer:
        description: Shortens a file's findings for an editor.
        type: object
        properties:
          maxWarningsPerRule: {type: integer, minimum: 0, default: 4, description: The most findings of one rule.}
          maxWarningsPerFile: {type: integer, minimum: 0, default: 200, description: The most findings in all.}
