package org.getlazy.config.internal.reader;

import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.getlazy.config.internal.model.ConfiguredEngine;
import org.getlazy.config.internal.model.SkippingCatalog;
import org.getlazy.config.internal.tree.Position;
import org.getlazy.config.internal.tree.Problems;
import org.getlazy.config.internal.tree.Value;
import org.getlazy.config.internal.tree.Value.Items;
import org.getlazy.config.internal.tree.Value.Mapping;
import org.getlazy.config.internal.tree.Value.Member;
import org.getlazy.config.internal.tree.Value.Scalar;
import org.getlazy.config.internal.yaml.LoadContext;
import org.getlazy.config.internal.yaml.MappingMerger;
import org.getlazy.core.engine.EngineOptions;
import org.getlazy.core.engine.EngineResult;
import org.getlazy.core.internal.json.JsonValues;
import org.getlazy.core.internal.plan.DeclaredEngine;
import org.getlazy.core.internal.plan.PlanProblem;
import org.getlazy.core.internal.plan.Planner;
import org.getlazy.core.internal.text.Suggestions;
import org.getlazy.core.pipeline.Step;
import org.getlazy.core.runtime.EngineCatalog;

/** Reads {@code engine_pipeline}, and reports the planner's problems at their positions. */
final class PipelineReader {
  private static final String KEY = MappingMerger.PIPELINE_KEY;

  private static final String BUNDLE = "bundle";
  private static final List<String> GROUPS = List.of(BUNDLE, "sequence");

  private final LoadContext load;
  private final EngineCatalog catalog;
  private final Problems problems;

  /** By identity, since an engine may be called twice with equal parameters. */
  @SuppressWarnings("PMD.LooseCoupling") // Error Prone wants identity to show in the type.
  private final IdentityHashMap<Step.Call, Position> positions = new IdentityHashMap<>();

  PipelineReader(LoadContext load, List<String> skip) {
    this.catalog = new SkippingCatalog(load.catalog(), skip);
    this.load = load;
    this.problems = load.problems();
  }

  static boolean isGroup(String name) {
    return GROUPS.contains(name.toLowerCase(Locale.ROOT));
  }

  /**
   * The pipeline, if the config has one.
   *
   * @param declared the {@code engines} section
   * @param engines those of its engines that could be made
   */
  Optional<Step> read(Section top, Section declared, List<ConfiguredEngine> engines) {
    Optional<Step> pipeline = top.find(KEY).flatMap(this::root);
    // If a part could not be read, planning would only add errors that follow from that one.
    boolean unknownPipeline = top.has(KEY) && pipeline.isEmpty();
    if (!unknownPipeline && !declared.isIncomplete()) {
      plan(pipeline, declared, engines);
    }
    return pipeline;
  }

  private void plan(Optional<Step> pipeline, Section declared, List<ConfiguredEngine> engines) {
    Map<String, DeclaredEngine> byId = new LinkedHashMap<>();
    Map<String, Position> declarations = new HashMap<>();
    for (Member member : declared.members()) {
      // A placeholder, so that a step may name an engine that could not be created.
      byId.put(
          member.key(),
          new DeclaredEngine(
              member.key(), request -> EngineResult.empty(), EngineOptions.defaults()));
      declarations.put(member.key(), member.keyPosition());
    }
    engines.forEach(
        engine ->
            byId.put(
                engine.id(), new DeclaredEngine(engine.id(), engine.engine(), engine.options())));
    for (PlanProblem problem :
        Planner.plan(load.root(), List.copyOf(byId.values()), pipeline, catalog).problems()) {
      // The steps of the default pipeline have no position in the file.
      Position fallback = declarations.getOrDefault(problem.step().engineId(), declared.position());
      problems.add(
          problem.fatal(), positions.getOrDefault(problem.step(), fallback), problem.message());
    }
  }

  private Optional<Step> root(Value value) {
    if (!(value instanceof Mapping mapping)) {
      problems.mismatch(
          value, "'" + KEY + "'", "one 'bundle:' or 'sequence:' with a list of steps");
      return Optional.empty();
    }
    List<Member> members = List.copyOf(mapping.members().values());
    if (members.size() == 1 && isGroup(members.get(0).key())) {
      return group(members.get(0));
    }
    if (!members.isEmpty() || !mapping.incomplete()) {
      String hint =
          members.size() == 1
              ? Suggestions.didYouMean(members.get(0).key(), GROUPS).orElse("")
              : "";
      problems.error(
          mapping.position(),
          "'%s' must hold exactly one 'bundle' or 'sequence'. Put all steps in its list.%s"
              .formatted(KEY, hint));
    }
    return Optional.empty();
  }

  private Optional<Step> group(Member group) {
    if (!(group.value() instanceof Items items)) {
      problems.mismatch(
          group.value(), "'" + group.key() + "'", "a list of steps, each after a '- '");
      return Optional.empty();
    }
    List<Step> steps = items.values().stream().flatMap(item -> step(item).stream()).toList();
    return Optional.of(
        BUNDLE.equalsIgnoreCase(group.key()) ? new Step.Bundle(steps) : new Step.Sequence(steps));
  }

  private Optional<Step> step(Value item) {
    if (item instanceof Scalar name && !name.isNull() && !name.text().isBlank()) {
      return named(
          new Member(name.text(), name.position(), new Scalar(name.position(), "", "", true)));
    }
    if (!(item instanceof Mapping mapping)) {
      problems.mismatch(item, "A step", "an engine's id, a 'bundle:' or a 'sequence:'");
      return Optional.empty();
    }
    List<Member> members = List.copyOf(mapping.members().values());
    if (members.size() == 1) {
      return mapping.incomplete() ? Optional.empty() : named(members.get(0));
    }
    if (!members.isEmpty()) {
      Member second = members.get(1);
      problems.error(
          second.keyPosition(),
          "A step has one key, but '%s' stands beside '%s'. Indent it further if it is a parameter, or start a new step with '- '."
              .formatted(second.key(), members.get(0).key()));
    } else if (!mapping.incomplete()) {
      problems.error(mapping.position(), "This step is empty. Name an engine, or remove it.");
    }
    return Optional.empty();
  }

  private Optional<Step> named(Member step) {
    if (isGroup(step.key())) {
      return group(step);
    }
    Value parameters = step.value();
    if (parameters.isDamaged()) {
      return Optional.empty();
    }
    if (!parameters.isNull() && !(parameters instanceof Mapping)) {
      problems.error(
          parameters.position(),
          "The parameters of '%s' must be a mapping, but they are %s.%s"
              .formatted(
                  step.key(),
                  parameters.describe(),
                  Suggestions.didYouMean(step.key(), GROUPS)
                      .orElse(" Write each as 'name: value'.")));
      return Optional.empty();
    }
    Step.Call call = new Step.Call(step.key(), JsonValues.asMap(parameters.toJson()));
    positions.put(call, step.keyPosition());
    return Optional.of(call);
  }
}
