package org.getlazy.engines.internal.trace;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.getlazy.core.internal.Resources;

/** The tools that lazy knows as formatters, whether it has an engine for them or not. */
public final class KnownFormatters {
  private static final List<List<String>> STAGES =
      Resources.text(KnownFormatters.class, "formatters.txt")
          .replaceAll("(?m)^#.*\\n", "")
          .strip()
          .transform(text -> Stream.of(text.split("\\n\\n+", -1)))
          .map(stage -> List.of(stage.split("\\s+", -1)))
          .toList();

  private KnownFormatters() {}

  public static boolean has(String id) {
    return STAGES.stream().anyMatch(stage -> stage.contains(id));
  }

  /**
   * Where the tool comes when no config gives an order. One that is not listed is in the middle.
   */
  static int stageOf(String id) {
    return IntStream.range(0, STAGES.size())
        .filter(stage -> STAGES.get(stage).contains(id))
        .findFirst()
        .orElse(STAGES.size() / 2);
  }
}
