package org.getlazy.core.internal.plan;

import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.getlazy.core.internal.text.Suggestions;

/** An analysis asked for an engine that the pipeline does not have. */
public final class UnknownEngineException extends IllegalArgumentException {
  private static final long serialVersionUID = 1L;

  private UnknownEngineException(String id, List<String> ids) {
    super(
        "The pipeline has no engine '%s'.%s It has: %s."
            .formatted(
                id,
                Suggestions.didYouMean(id, ids).orElse(""),
                ids.isEmpty() ? "none" : String.join(", ", ids)));
  }

  /** Throws unless each wanted engine is among the pipeline's ids. */
  public static void requireAll(Set<String> wanted, List<String> ids) {
    for (String id : new TreeSet<>(wanted)) {
      if (ids.stream().noneMatch(id::equalsIgnoreCase)) {
        throw new UnknownEngineException(id, ids);
      }
    }
  }
}
