package org.getlazy.engines.internal.syntax;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.getlazy.core.engine.EngineMeta;
import org.getlazy.core.engine.EngineRequest;
import org.getlazy.core.engine.EngineResult;

/**
 * A syntax engine with the rules of pre-commit's {@code check-yaml} or {@code check-json}. Those
 * know no dialects and no templates. Thread-safe.
 */
public final class SyntaxHookEngine implements SelfContainedEngine {
  private final SelfContainedEngine usual;
  private final Predicate<String> names;
  private final SyntaxChecker syntax;
  private final List<String> args;

  private SyntaxHookEngine(
      SelfContainedEngine usual, Predicate<String> names, SyntaxChecker syntax, List<String> args) {
    this.usual = usual;
    this.names = names;
    this.syntax = syntax;
    this.args = args;
  }

  /**
   * Puts a hook's rules in place of those of the YAML or the JSON engine.
   *
   * @param language "yaml" or "json"
   * @param names tests the name of a file. Those that the hook does not take keep the usual rules.
   */
  public static SyntaxHookEngine of(
      String language, SelfContainedEngine usual, Predicate<String> names, List<String> args) {
    return new SyntaxHookEngine(
        usual,
        names,
        "yaml".equals(language)
            ? checkYaml(args)
            : text -> JsonSyntax.issuesIn(text, JsonDialect.HOOK),
        args);
  }

  private static SyntaxChecker checkYaml(List<String> args) {
    // The hook takes any start of an option's name.
    Predicate<String> given =
        option -> args.stream().anyMatch(word -> word.length() > 2 && option.startsWith(word));
    if (given.test("--unsafe")) {
      // It then only parses, and so looks at no key and no alias.
      return text ->
          YamlSyntax.issuesIn(text).stream().filter(one -> "syntax".equals(one.rule())).toList();
    }
    boolean several =
        args.contains("-m") || given.test("--multi") || given.test("--allow-multiple-documents");
    return text -> YamlSyntax.issuesInLoading(text, several);
  }

  @Override
  public EngineMeta meta() {
    return usual.meta();
  }

  @Override
  public EngineResult analyze(EngineRequest request) throws Exception {
    return names.test(request.file().name())
        ? new CandidateFile(request, meta()).checkAsItIs(syntax)
        : usual.analyze(request);
  }

  @Override
  public Optional<String> cacheKey(EngineRequest request) {
    return usual.cacheKey(request).map(key -> key + " as a hook with " + args);
  }

  @Override
  public void recheck() {
    usual.recheck();
  }
}
