package org.getlazy.sdk.internal.batch;

import java.util.Map;
import org.getlazy.core.internal.json.Json;
import org.getlazy.core.internal.text.Lines;
import org.getlazy.core.model.Finding;
import org.jspecify.annotations.Nullable;

/** Turns UTF-16 columns with an exclusive end into code points with an inclusive one. */
final class CodeClimateLocation {
  private CodeClimateLocation() {}

  private record Position(int line, int column) {
    boolean isBefore(Position other) {
      return line < other.line || (line == other.line && column < other.column);
    }

    Map<String, @Nullable Object> json() {
      return Json.object("line", line, "column", column);
    }
  }

  /** A finding about the whole file is placed on the first line. */
  static Map<String, @Nullable Object> of(String path, Lines lines, Finding finding) {
    int line = Math.max(1, finding.line());
    int endLine = Math.max(line, finding.endLine());
    if (finding.line() == 0 || finding.column() == 0) {
      return Json.object("path", path, "lines", Json.object("begin", line, "end", endLine));
    }
    Position begin = new Position(line, codePointsBefore(lines.text(line), finding.column()) + 1);
    Position last = last(lines, line, endLine, finding.endColumn());
    return Json.object(
        "path",
        path,
        "positions",
        Json.object("begin", begin.json(), "end", (last.isBefore(begin) ? begin : last).json()));
  }

  private static Position last(Lines lines, int line, int endLine, int endColumn) {
    if (endLine > line && endColumn == 0) {
      return new Position(endLine, Math.max(1, length(lines.text(endLine))));
    }
    if (endLine > line && endColumn == 1) {
      // The last character is the ending of the line before.
      return new Position(endLine - 1, length(lines.text(endLine - 1)) + 1);
    }
    return new Position(endLine, codePointsBefore(lines.text(endLine), endColumn));
  }

  private static int codePointsBefore(String line, int column) {
    return line.codePointCount(0, Math.max(0, Math.min(column - 1, line.length())));
  }

  private static int length(String line) {
    return line.codePointCount(0, line.length());
  }
}
