package org.getlazy.core.internal.plan;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.getlazy.core.engine.Engine;
import org.getlazy.core.engine.EngineException;
import org.getlazy.core.engine.EngineOptions;
import org.getlazy.core.engine.Role;
import org.getlazy.core.internal.language.FileLanguage;
import org.getlazy.core.internal.language.Languages;
import org.getlazy.core.internal.text.Suggestions;
import org.getlazy.core.pipeline.Step;
import org.getlazy.core.runtime.EngineCatalog;

/** Fills in the default pipeline, looks up undeclared names, and finds likely mistakes. */
public final class Planner {
  private static final String POSTPROCESSOR = "postprocessor";

  /** For embedders who bring every engine themselves. */
  public static final EngineCatalog NO_CATALOG =
      new EngineCatalog() {
        @Override
        public Set<String> names() {
          return Set.of();
        }

        @Override
        public List<String> defaults(Path root) {
          return List.of();
        }

        @Override
        public Engine create(String name, Path root) throws EngineException {
          throw new EngineException("there are no built-in engines");
        }
      };

  private final Path root;
  private final EngineCatalog catalog;
  private final Map<String, DeclaredEngine> engines = new LinkedHashMap<>();
  private final List<PlanProblem> problems = new ArrayList<>();

  private Planner(Path root, EngineCatalog catalog) {
    this.root = root;
    this.catalog = catalog;
  }

  /** Plans without starting anything. */
  public static Plan plan(
      Path root, List<DeclaredEngine> declared, Optional<Step> pipeline, EngineCatalog catalog) {
    Planner planner = new Planner(root, catalog);
    declared.forEach(engine -> planner.engines.put(DeclaredEngine.key(engine.id()), engine));
    Step step = pipeline.orElseGet(() -> planner.defaultPipeline(declared));
    Plan.calls(step).forEach(planner::resolve);
    planner.warnOfReplacedFindings(step, List.of());
    return new Plan(
        step, Collections.unmodifiableMap(planner.engines), List.copyOf(planner.problems));
  }

  /** Runs the linters in a bundle, and then the filters, which need the linters' findings. */
  private Step defaultPipeline(List<DeclaredEngine> declared) {
    List<Step> linters =
        declared.isEmpty()
            ? catalog.defaults(root).stream().map(Step::engine).toList()
            : callsOf(declared, role -> !role.isFilter());
    List<Step> steps = new ArrayList<>();
    steps.add(new Step.Bundle(linters));
    List<Step> filters = callsOf(declared, role -> role == Role.FILTER);
    steps.addAll(filters);
    if (filters.isEmpty()
        && catalog.names().contains(POSTPROCESSOR)
        && !engines.containsKey(POSTPROCESSOR)) {
      steps.add(Step.engine(POSTPROCESSOR));
    }
    steps.addAll(callsOf(declared, role -> role == Role.REDUCER));
    return new Step.Sequence(steps);
  }

  private static List<Step> callsOf(List<DeclaredEngine> declared, Predicate<Role> wanted) {
    return declared.stream()
        .filter(engine -> wanted.test(engine.meta().role()))
        .map(engine -> Step.engine(engine.id()))
        .toList();
  }

  private void resolve(Step.Call call) {
    String key = DeclaredEngine.key(call.engineId());
    if (!engines.containsKey(key)) {
      if (!catalog.names().contains(key)) {
        List<String> known =
            Stream.concat(engines.keySet().stream(), catalog.names().stream()).toList();
        String nearest =
            Suggestions.nearest(key, known)
                .map(name -> " The nearest name is '" + name + "'.")
                .orElse("");
        warn(
            call,
            "'%s' is neither declared under 'engines' nor built in, so it is skipped.%s"
                .formatted(call.engineId(), nearest));
        return;
      }
      try {
        engines.put(
            key, new DeclaredEngine(key, catalog.create(key, root), EngineOptions.defaults()));
      } catch (EngineException unavailable) {
        warn(call, "'%s' is skipped: %s".formatted(call.engineId(), unavailable.getMessage()));
        return;
      }
    }
    try {
      requireNonNull(engines.get(key)).engine().validate(call.parameters());
    } catch (EngineException invalid) {
      problems.add(new PlanProblem(call, true, call.engineId() + ": " + invalid.getMessage()));
    }
  }

  /**
   * Warns where a linter or a formatter follows another in a sequence.
   *
   * @param earlier the linters whose findings this step would replace
   */
  private void warnOfReplacedFindings(Step step, List<DeclaredEngine> earlier) {
    if (step instanceof Step.Call call) {
      linters(call)
          .flatMap(later -> earlier.stream().filter(other -> shareFiles(other, later)))
          .findFirst()
          .ifPresent(
              replaced ->
                  warn(
                      call,
                      "'%s' follows '%s' in a sequence and would replace its warnings. Put them in one bundle to keep both."
                          .formatted(call.engineId(), replaced.id())));
    }
    List<DeclaredEngine> before = new ArrayList<>(earlier);
    for (Step child : Plan.children(step)) {
      warnOfReplacedFindings(child, before);
      if (step instanceof Step.Sequence) {
        linters(child).forEach(before::add);
      }
    }
  }

  private Stream<DeclaredEngine> linters(Step step) {
    return Plan.calls(step)
        .flatMap(call -> Stream.ofNullable(engines.get(DeclaredEngine.key(call.engineId()))))
        .filter(engine -> EnumSet.of(Role.LINTER, Role.FORMATTER).contains(engine.meta().role()));
  }

  private static boolean shareFiles(DeclaredEngine one, DeclaredEngine other) {
    List<String> languages = one.meta().languages();
    return languages.isEmpty()
        || languages.stream()
            .map(Languages::canonical)
            .anyMatch(name -> new FileLanguage(name, name).isAnyOf(other.meta().languages()));
  }

  private void warn(Step.Call call, String message) {
    problems.add(new PlanProblem(call, false, message));
  }
}
