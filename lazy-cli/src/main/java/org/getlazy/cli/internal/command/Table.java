package org.getlazy.cli.internal.command;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.stream.IntStream;
import org.getlazy.core.internal.text.TerminalText;

/** Lines up rows of text. */
public final class Table {
  private Table() {}

  /** Returns text that is safe for a terminal. Each row must have as many cells as the first. */
  public static String of(List<List<String>> rows) {
    String format =
        IntStream.range(0, rows.get(0).size())
            .mapToObj(
                column ->
                    "%-"
                        + rows.stream().mapToInt(row -> row.get(column).length()).max().orElse(1)
                        + "s")
            .collect(joining("  "));
    return rows.stream()
        .map(row -> TerminalText.line(format.formatted(row.toArray())).stripTrailing() + "\n")
        .collect(joining());
  }
}
