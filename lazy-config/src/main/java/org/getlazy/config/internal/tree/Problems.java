package org.getlazy.config.internal.tree;

import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.getlazy.config.internal.model.ConfigProblem;
import org.getlazy.config.internal.tree.Value.Broken;
import org.getlazy.config.internal.tree.Value.Mapping;
import org.getlazy.core.internal.text.Secrets;

/**
 * Collects the problems of one load. A problem that an alias or include repeats is kept only once.
 */
public final class Problems {
  private static final Pattern CONTROL = Pattern.compile("\\p{Cc}+");

  private final Set<ConfigProblem> found = new LinkedHashSet<>();
  private final Map<String, Integer> sourceOrder = new HashMap<>();

  /** Puts this source's problems after those of the sources that were read before it. */
  public void reading(ConfigSource source) {
    sourceOrder.putIfAbsent(source.name(), sourceOrder.size());
  }

  public void error(Position position, String message) {
    add(true, position, message);
  }

  public void warn(Position position, String message) {
    add(false, position, message);
  }

  public void add(boolean error, Position position, String message) {
    reading(position.source());
    found.add(
        new ConfigProblem(
            error, position.source().name(), position.line(), position.column(), message));
  }

  /** Reports a value of the wrong type or form, unless its mistake is already reported. */
  public void mismatch(Value value, String subject, String needed) {
    // A mapping that holds only a failed include has its error already.
    boolean reported =
        value instanceof Broken
            || (value instanceof Mapping mapping
                && mapping.incomplete()
                && mapping.members().isEmpty());
    if (!reported) {
      error(
          value.position(),
          subject + " must be " + needed + ", but it is " + value.describe() + ".");
    }
  }

  public boolean hasErrors() {
    return found.stream().anyMatch(ConfigProblem::error);
  }

  /** Secrets are masked only now, because a message may quote one that was found after it. */
  public List<ConfigProblem> sorted(Secrets secrets) {
    return found.stream()
        .sorted(
            Comparator.comparingInt(
                    (ConfigProblem problem) -> sourceOrder.getOrDefault(problem.source(), 0))
                .thenComparingInt(ConfigProblem::line)
                .thenComparingInt(ConfigProblem::column))
        .map(
            problem ->
                new ConfigProblem(
                    problem.error(),
                    secrets.redact(problem.source()),
                    problem.line(),
                    problem.column(),
                    CONTROL.matcher(secrets.redact(problem.message())).replaceAll(" ")))
        .toList();
  }
}
