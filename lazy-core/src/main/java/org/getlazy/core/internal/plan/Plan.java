package org.getlazy.core.internal.plan;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.getlazy.core.pipeline.Step;

/**
 * A pipeline with every name looked up.
 *
 * @param root may name engines that are not in {@code engines}; those are skipped
 * @param engines by {@link DeclaredEngine#key}: the declared ones, then the built-ins in use
 */
public record Plan(Step root, Map<String, DeclaredEngine> engines, List<PlanProblem> problems) {

  /** The engine calls in a step, in the order written. */
  public static Stream<Step.Call> calls(Step step) {
    if (step instanceof Step.Call call) {
      return Stream.of(call);
    }
    return children(step).stream().flatMap(Plan::calls);
  }

  /** Whether the step calls the engine with this id. */
  public static boolean uses(Step step, String engineId) {
    return calls(step).anyMatch(call -> call.engineId().equalsIgnoreCase(engineId));
  }

  public static List<Step> children(Step step) {
    if (step instanceof Step.Bundle bundle) {
      return bundle.steps();
    }
    return step instanceof Step.Sequence sequence ? sequence.steps() : List.of();
  }
}
