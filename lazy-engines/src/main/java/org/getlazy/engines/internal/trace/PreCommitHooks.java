package org.getlazy.engines.internal.trace;

import static org.getlazy.core.internal.json.JsonValues.asList;
import static org.getlazy.core.internal.json.JsonValues.asMap;
import static org.getlazy.core.internal.json.JsonValues.asText;
import static org.getlazy.core.internal.json.JsonValues.asTexts;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import java.util.stream.Stream;
import org.getlazy.core.internal.Resources;
import org.getlazy.core.internal.json.JsonValues;
import org.getlazy.engines.internal.catalogue.Catalogue;
import org.getlazy.engines.internal.catalogue.InProcessLinters;
import org.getlazy.tools.internal.install.AutomationPins;
import org.getlazy.tools.internal.install.ToolPackage;
import org.jspecify.annotations.Nullable;

/** The traces in {@code .pre-commit-config.yaml}: one for each hook, known or not. */
final class PreCommitHooks {
  static final String FILE = Hook.FILE;

  private static final Pattern RUNS_LAZY = Pattern.compile("(?:^|[\\s/])lazy (?:check|fmt)\\b");

  /** The stages that check no file, or that can stop nothing. */
  private static final Pattern NO_CHECK = Pattern.compile("manual|post-.*|.*-msg|pre-rebase");

  /** A program that is installed, and not a script of the project's that has a tool's name. */
  private static final Pattern INSTALLED =
      Pattern.compile("[^/]+|.*(?:\\.bin|(?:env|vendor)/bin)/[^/]+");

  private static final List<Map<String, @Nullable Object>> DEFAULTS =
      asList(LenientYaml.parse(Resources.text(PreCommitHooks.class, "hooks.yaml")).orElseThrow())
          .stream()
          .map(JsonValues::asMap)
          .toList();

  private final Map<String, @Nullable Object> config;
  private final List<Trace> traces = new ArrayList<>();

  private PreCommitHooks(Map<String, @Nullable Object> config) {
    this.config = config;
  }

  static List<Trace> in(String source, String text) {
    Map<String, @Nullable Object> config = asMap(LenientYaml.parse(text).orElse(null));
    if (!config.containsKey("repos")
        && !text.lines().allMatch(line -> line.matches("\\s*(#.*)?"))) {
      return List.of(
          Trace.of(
              TracedTool.of("pre-commit", Map.of()),
              Trace.Kind.UNREADABLE,
              source,
              "pre-commit validate-config " + FILE));
    }
    PreCommitHooks hooks = new PreCommitHooks(config);
    for (Object repository : asList(config.get("repos"))) {
      String address = asText(asMap(repository).get("repo")).orElse("");
      Optional<String> version =
          asText(asMap(repository).get("rev")).flatMap(rev -> AutomationPins.tag(rev, text));
      asList(asMap(repository).get("hooks"))
          .forEach(hook -> hooks.add(address, version, asMap(hook)));
    }
    return hooks.traces;
  }

  private void add(
      String repository, Optional<String> version, Map<String, @Nullable Object> written) {
    String id = asText(written.get("id")).orElse("");
    Map<String, @Nullable Object> keys = new HashMap<>(defaults(repository, id));
    Optional<String> published =
        asText(keys.get("pypi"))
            .filter(any -> "python".equals(written.getOrDefault("language", "python")));
    if (keys.containsKey("pypi")) {
      keys.putIfAbsent("entry", id);
    }
    keys.putAll(written);
    List<String> stages = asTexts(keys.getOrDefault("stages", config.get("default_stages")));
    Hook hook = read(id, keys, published.flatMap(name -> version.map(one -> pin(name, one, keys))));
    if (id.matches("|lazy|lazy-system")
        || RUNS_LAZY.matcher(String.join(" ", hook.command())).find()) {
      return;
    }
    boolean onCommit =
        stages.isEmpty() || stages.stream().anyMatch(one -> one.matches("(?:pre-)?commit"));
    String command =
        "pre-commit run %s --all-files%s"
            .formatted(
                id.contains(" ") ? '"' + id + '"' : id,
                onCommit ? "" : " --hook-stage " + stages.get(0));
    List<ToolCall> calls = calls(id, hook);
    if (!stages.isEmpty() && stages.stream().allMatch(NO_CHECK.asMatchPredicate())) {
      if (stages.contains("manual")) {
        calls.forEach(
            call -> traces.add(Trace.of(call.tool(), Trace.Kind.MANUAL_HOOK, FILE, command)));
      }
      return;
    }
    boolean runnable =
        hook.language() != Hook.Language.OTHER
            && ("local".equals(repository) || !hook.language().equals(Hook.Language.SCRIPT));
    if (published.isEmpty() && !calls.isEmpty() && (!runnable || onlyCallsEngines(hook, calls))) {
      Hook byEngine = hook.with(Hook.Language.OTHER, hook.obstacle());
      calls.forEach(
          call -> traces.add(Trace.ofHook(call.tool(), command, List.of(call), byEngine)));
      return;
    }
    Optional<String> obstacle =
        hook.obstacle()
            .or(
                () ->
                    published
                        .filter(any -> version.isEmpty())
                        .map(any -> "its 'rev' names no version that lazy could install"))
            .or(() -> Optional.of("it does not run on a commit").filter(any -> !onCommit))
            .or(
                () ->
                    hook.files()
                        .otherType()
                        .map("lazy gives hooks no file of the type '%s'"::formatted));
    Hook own =
        runnable || published.isPresent()
            ? hook.with(hook.language(), obstacle)
            : hook.with(Hook.Language.OTHER, Optional.empty());
    traces.add(
        Trace.ofHook(
            TracedTool.of(freeName(id, own, published.isPresent()), Map.of()),
            command,
            calls,
            own));
  }

  private static Map<String, @Nullable Object> defaults(String repository, String id) {
    return DEFAULTS.stream()
        .filter(known -> !"local".equals(repository) && asTexts(known.get("ids")).contains(id))
        .filter(
            known ->
                repository.toLowerCase(Locale.ROOT).contains(asText(known.get("repo")).orElse("")))
        .findFirst()
        .orElse(Map.of());
  }

  /** pre-commit installs in the hook's repository, so a dot is the package itself. */
  private static ToolPackage pin(String name, String version, Map<String, @Nullable Object> keys) {
    return new ToolPackage(
        ToolPackage.Ecosystem.PYPI,
        name,
        version,
        asTexts(keys.get("additional_dependencies")).stream()
            .map(one -> one.startsWith(".[") ? name + one.substring(1) : one)
            .toList());
  }

  private Hook read(String id, Map<String, @Nullable Object> keys, Optional<ToolPackage> pinned) {
    Hook.Language language = pinned.isPresent() ? Hook.Language.SYSTEM : language(keys);
    String entry = asText(keys.get("entry")).orElse("");
    Function<HookFiles, Hook> withFiles =
        files ->
            new Hook(
                asText(keys.get("name")).orElse(id),
                entry.isBlank() ? Hook.Language.OTHER : language,
                entry,
                asTexts(keys.get("args")),
                files,
                !asText(keys.get("pass_filenames")).orElse("").matches("(?i)false|no|off"),
                asText(keys.get("always_run")).orElse("").matches("(?i)true|yes|on"),
                pinned,
                Optional.empty());
    try {
      Hook hook = withFiles.apply(HookFiles.read(keys, config));
      if (hook.language() == Hook.Language.PYGREP) {
        hook.pattern();
      }
      return hook;
    } catch (PatternSyntaxException foreign) {
      Hook hook = withFiles.apply(HookFiles.ALL);
      return hook.with(
          hook.language(),
          Optional.of(
              "lazy cannot read a pattern of its hook (%s)".formatted(foreign.getDescription())));
    }
  }

  private static Hook.Language language(Map<String, @Nullable Object> keys) {
    return switch (asText(keys.get("language")).orElse("")) {
      case "system", "unsupported" -> Hook.Language.SYSTEM;
      case "script", "unsupported_script" -> Hook.Language.SCRIPT;
      case "pygrep" -> Hook.Language.PYGREP;
      case "fail" -> Hook.Language.FAIL;
      default -> Hook.Language.OTHER;
    };
  }

  /** Where lazy does not know the entry, the id may name the tool. */
  private static List<ToolCall> calls(String id, Hook hook) {
    if (hook.entry().isBlank()) {
      return TracedTools.ofHook(id).stream()
          .map(
              tool ->
                  new ToolCall(
                      tool,
                      Stream.concat(
                              tool.texts("verbs").stream().filter(verb -> id.endsWith("-" + verb)),
                              hook.args().stream())
                          .toList(),
                      List.of()))
          .toList();
    }
    return hook.language() == Hook.Language.PYGREP || hook.language() == Hook.Language.FAIL
        ? List.of()
        : ToolCalls.calls(hook.command());
  }

  /** Whether the tools' engines do all that the hook does, with better findings. */
  private static boolean onlyCallsEngines(Hook hook, List<ToolCall> calls) {
    return hook.language() == Hook.Language.SYSTEM
        && INSTALLED.matcher(hook.command().get(0)).matches()
        && calls.stream()
            .allMatch(
                call ->
                    call.script().isEmpty()
                        && Catalogue.find(call.tool().engine())
                            .filter(tool -> ScriptOptions.of(tool).follows(call, true))
                            .isPresent());
  }

  /** An engine id for a hook, which neither a tool nor another hook has. */
  private String freeName(String id, Hook hook, boolean isPublished) {
    String plain = id.toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9_-]+", "-");
    boolean taken =
        InProcessLinters.NAMES.contains(plain)
            || InProcessLinters.OTHERS.contains(plain)
            || !TracedTools.ofEngine(plain).keys().isEmpty();
    // A hook from a tool's own package is that tool.
    String stem = taken && !isPublished ? plain + "-hook" : plain;
    return Stream.iterate(1, number -> number + 1)
        .map(number -> number == 1 ? stem : stem + "-" + number)
        .filter(
            name ->
                traces.stream()
                    .filter(trace -> trace.kind() == Trace.Kind.HOOK)
                    .filter(trace -> hook.isOwnEngine() || trace.hook().orElseThrow().isOwnEngine())
                    .noneMatch(trace -> trace.tool().id().equals(name)))
        .findFirst()
        .orElseThrow();
  }
}
