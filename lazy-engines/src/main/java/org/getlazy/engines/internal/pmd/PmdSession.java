package org.getlazy.engines.internal.pmd;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import net.sourceforge.pmd.PMDConfiguration;
import net.sourceforge.pmd.PMDVersion;
import net.sourceforge.pmd.lang.JvmLanguagePropertyBundle;
import net.sourceforge.pmd.lang.Language;
import net.sourceforge.pmd.lang.LanguageProcessorRegistry;
import net.sourceforge.pmd.lang.LanguagePropertyBundle;
import net.sourceforge.pmd.lang.LanguageRegistry;
import net.sourceforge.pmd.lang.LanguageVersion;
import net.sourceforge.pmd.lang.ast.FileAnalysisException;
import net.sourceforge.pmd.lang.ast.Parser;
import net.sourceforge.pmd.lang.ast.RootNode;
import net.sourceforge.pmd.lang.ast.SemanticErrorReporter;
import net.sourceforge.pmd.lang.document.FileId;
import net.sourceforge.pmd.lang.document.TextDocument;
import net.sourceforge.pmd.lang.document.TextFile;
import net.sourceforge.pmd.lang.java.JavaLanguageModule;
import net.sourceforge.pmd.lang.rule.Rule;
import net.sourceforge.pmd.lang.rule.RulePriority;
import net.sourceforge.pmd.lang.rule.RuleSetLoadException;
import net.sourceforge.pmd.lang.rule.RuleSetLoader;
import net.sourceforge.pmd.lang.rule.internal.RuleSets;
import net.sourceforge.pmd.util.log.PmdReporter;
import org.getlazy.core.engine.EngineException;
import org.getlazy.core.engine.EngineResult;
import org.getlazy.core.internal.files.FileNames;
import org.getlazy.core.model.SourceFile;
import org.jspecify.annotations.Nullable;

/**
 * PMD with its rules loaded, on one class path. Thread-safe.
 *
 * <p>This takes the steps of {@code PmdAnalysis} one by one, because that class builds a new type
 * system and new rule instances for each use. A test holds the two to the same findings.
 */
final class PmdSession implements AutoCloseable {
  private static final int SHOWN_PROBLEMS = 5;

  private final Language java = JavaLanguageModule.getInstance();
  private final Path root;
  private final PmdSetup setup;
  private final URLClassLoader ruleLoader;
  private final ClassPath classPath;
  private final LanguageVersion version;
  private final Rulesets rulesets;
  private final RuleSets prototype;
  private final LanguageProcessorRegistry processors;

  /** Rules keep state while they run, so each call borrows a copy. */
  private final Deque<RuleSets> idleRules = new ConcurrentLinkedDeque<>();

  private final AtomicInteger users = new AtomicInteger(1);

  /** Read when first needed, since a run with no cache never does. */
  private @Nullable String classes;

  PmdSession(Path root, PmdSetup setup, ClassPath classPath) throws EngineException {
    this.root = root;
    this.setup = setup;
    this.classPath = classPath;
    this.version = version(setup.javaVersion());
    PmdMessages messages = new PmdMessages();
    this.rulesets = Rulesets.of(setup);
    this.ruleLoader =
        Rulesets.classLoader(
            Stream.concat(setup.ruleClassPath().stream(), Stream.of(setup.folder())).toList());
    this.prototype = loadRules(setup.rulesets(), messages);

    LanguagePropertyBundle properties = java.newPropertyBundle();
    properties.setLanguageVersion(version.getVersion());
    setup
        .suppressMarker()
        .ifPresent(
            marker -> properties.setProperty(LanguagePropertyBundle.SUPPRESS_MARKER, marker));
    properties.setProperty(JvmLanguagePropertyBundle.AUX_CLASSPATH, classPath.joined());
    this.processors =
        LanguageProcessorRegistry.create(
            LanguageRegistry.singleton(java), Map.of(java, properties), messages);
    prototype.initializeRules(processors, messages);
    if (messages.numErrors() > 0) {
      processors.close();
      throw invalidRules(messages.errors(), null);
    }
  }

  private LanguageVersion version(Optional<String> wanted) throws EngineException {
    LanguageVersion found =
        wanted.isPresent() ? java.getVersion(wanted.get()) : java.getDefaultVersion();
    if (found == null) {
      String known =
          java.getVersions().stream().map(LanguageVersion::getVersion).collect(joining(", "));
      throw new EngineException(
          "PMD knows no Java version '%s'. Set java_version to one of: %s."
              .formatted(wanted.orElse(""), known));
    }
    return found;
  }

  private RuleSets loadRules(List<String> rulesets, PmdMessages messages) throws EngineException {
    PMDConfiguration configuration = new PMDConfiguration();
    configuration.setReporter(messages);
    configuration.setMinimumPriority(RulePriority.valueOf(Math.max(1, setup.minimumPriority())));
    RuleSets rules;
    try {
      rules =
          new RuleSets(
              RuleSetLoader.fromPmdConfig(configuration)
                  .loadResourcesWith(ruleLoader)
                  // A build has its own version of PMD, in which the rules may be current.
                  .warnDeprecated(setup.classes().isEmpty())
                  .loadFromResources(rulesets));
    } catch (RuleSetLoadException e) {
      throw invalidRules(
          messages.errors().isEmpty() ? List.of(String.valueOf(e.getMessage())) : messages.errors(),
          e);
    }
    // PMD would carry on without such rules, and a file could pass for clean.
    List<Rule> broken = new ArrayList<>();
    rules.removeDysfunctionalRules(broken);
    if (!broken.isEmpty()) {
      throw invalidRules(
          broken.stream().map(rule -> rule.getName() + ": " + rule.dysfunctionReason()).toList(),
          null);
    }
    if (rules.ruleCount() == 0) {
      throw invalidRules(List.of("There is no rule in " + String.join(", ", rulesets)), null);
    }
    return rules;
  }

  private static EngineException invalidRules(List<String> problems, @Nullable Throwable cause) {
    String message =
        "PMD "
            + PMDVersion.VERSION
            + " cannot use its rules. Correct the ruleset.\n"
            + String.join("\n", problems.subList(0, Math.min(problems.size(), SHOWN_PROBLEMS)))
            + (problems.size() > SHOWN_PROBLEMS
                ? "\nAnd %d more.".formatted(problems.size() - SHOWN_PROBLEMS)
                : "");
    return cause == null ? new EngineException(message) : new EngineException(message, cause);
  }

  ClassPath classPath() {
    return classPath;
  }

  boolean isOutdated() {
    return !rulesets.equals(Rulesets.of(setup));
  }

  Optional<String> cacheKey(SourceFile file) {
    if (rulesets.digest().isEmpty()) {
      return Optional.empty();
    }
    String rules = rulesets.digest().get();
    boolean applies = prototype.applies(textOf(SourceFile.of(file.path(), "")));
    return Optional.of(
        String.join(
            " ",
            PMDVersion.VERSION,
            version.getVersion(),
            rules,
            classes(),
            "" + applies,
            setup.suppressMarker().orElse(""),
            "" + setup.minimumPriority(),
            setup.pmdVersion().orElse("")));
  }

  private synchronized String classes() {
    if (classes == null) {
      classes = classPath.digest();
    }
    return classes;
  }

  private TextFile textOf(SourceFile file) {
    // A ruleset's exclude patterns are written for absolute paths.
    String path =
        file.path().startsWith("/") ? file.path() : FileNames.text(root) + "/" + file.path();
    return TextFile.forCharSeq(file.text(), FileId.fromPathLikeString(path), version);
  }

  EngineResult analyze(SourceFile file, FailureRules failureRules) {
    RuleSets rules = borrowRules();
    EngineResult result;
    try (TextFile text = textOf(file);
        TextDocument document = TextDocument.create(text)) {
      result =
          rules.applies(text)
              ? apply(rules, document, failureRules)
              : EngineResult.unchecked("the ruleset excludes it");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    // Not in a finally: rules that were cut short may hold half a file's state.
    idleRules.push(rules);
    return result;
  }

  private EngineResult apply(RuleSets rules, TextDocument document, FailureRules failureRules) {
    SemanticErrorReporter errors = SemanticErrorReporter.reportToLogger(PmdReporter.quiet());
    RootNode tree;
    try {
      tree =
          processors
              .getProcessor(java)
              .services()
              .getParser()
              .parse(new Parser.ParserTask(document, errors, processors));
    } catch (FileAnalysisException e) {
      return PmdFindings.unparsed(e);
    }
    if (errors.getFirstError() != null) {
      return PmdFindings.unparsed(errors.getFirstError());
    }
    PmdFindings findings = new PmdFindings(setup, failureRules);
    rules.apply(tree, findings);
    return findings.result();
  }

  private RuleSets borrowRules() {
    RuleSets rules = idleRules.poll();
    if (rules == null) {
      synchronized (prototype) {
        rules = new RuleSets(prototype);
      }
      rules.initializeRules(processors, PmdReporter.quiet());
    }
    return rules;
  }

  void retain() {
    users.incrementAndGet();
  }

  /** Only the last user closes the jars, so replacing a session never breaks a call under way. */
  @Override
  public void close() {
    if (users.decrementAndGet() == 0) {
      processors.close();
      try {
        ruleLoader.close();
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }
}
