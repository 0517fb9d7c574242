package org.getlazy.engines.internal.node;

import static org.getlazy.core.internal.json.JsonValues.asList;
import static org.getlazy.core.internal.json.JsonValues.asMap;
import static org.getlazy.core.internal.json.JsonValues.asText;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.getlazy.core.engine.EngineException;
import org.getlazy.core.engine.EngineResult;
import org.getlazy.core.internal.files.TargetFile;
import org.getlazy.core.internal.text.Formatting;
import org.getlazy.core.internal.text.LineEnds;
import org.getlazy.core.internal.text.Lines;
import org.getlazy.core.internal.text.Words;
import org.getlazy.core.model.Finding;
import org.getlazy.core.model.Fix;
import org.getlazy.core.model.Severity;
import org.jspecify.annotations.Nullable;

/** Reads a worker's answer for one file. Its shape is {@code Answer} in {@code worker.mjs}. */
final class WorkerAnswers {

  private static final int MAX_CAUSE_LENGTH = 1000;

  private WorkerAnswers() {}

  static Map<String, @Nullable Object> failure(EngineException cause) {
    return Map.of("failure", cause.getMessage());
  }

  static EngineResult toResult(
      NodeTool tool, Map<String, @Nullable Object> answer, TargetFile target) {
    String text = target.text();
    if (answer.get("thrown") instanceof String cause) {
      return EngineResult.failed(
          "%1$s failed: %2$s. Check its config and plugins; 'npx %1$s' on the file shows more."
              .formatted(tool.id(), Words.quote(cause, MAX_CAUSE_LENGTH).replaceFirst("\\.$", "")));
    }
    if (answer.get("formatted") instanceof String formatted) {
      return Formatting.result(text, target.marked(), formatted);
    }
    List<Finding> findings =
        asList(answer.get("findings")).stream().map(each -> toFinding(asMap(each), text)).toList();
    if (!findings.isEmpty()) {
      Lines own = new Lines(text);
      Lines theirs =
          new Lines(
              text, asText(answer.get("lineEnds")).map(LineEnds::valueOf).orElse(LineEnds.CR));
      findings = findings.stream().map(finding -> own.convert(finding, theirs)).toList();
    }
    if (answer.get("failure") instanceof String failure) {
      return EngineResult.failed(failure).withFindings(findings);
    }
    if (answer.get("unchecked") instanceof String reason) {
      EngineResult result =
          reason.isEmpty() ? EngineResult.empty() : EngineResult.unchecked(reason);
      return answer.containsKey("findings") ? result.withFindings(findings) : result;
    }
    return answer.containsKey("findings") ? EngineResult.checked(findings) : EngineResult.empty();
  }

  private static Finding toFinding(Map<String, @Nullable Object> found, String text) {
    return new Finding(
        Objects.equals(found.get("isError"), true) ? Severity.ERROR : Severity.WARNING,
        asText(found.get("message")).orElse(""),
        asText(found.get("rule")).orElse(null),
        null,
        position(found.get("line")),
        position(found.get("column")),
        position(found.get("endLine")),
        position(found.get("endColumn")),
        asText(found.get("url")).orElse(null),
        toFix(asMap(found.get("fix")), text).orElse(null),
        Objects.equals(found.get("fatal"), true) ? Map.of("fatal", true) : Map.of());
  }

  private static int position(@Nullable Object value) {
    return value instanceof Integer number ? Math.max(0, number) : 0;
  }

  /** The tools count UTF-16 units, as lazy does. A plugin's range may lie outside the text. */
  private static Optional<Fix> toFix(Map<String, @Nullable Object> fix, String text) {
    List<?> range = asList(fix.get("range"));
    return range.size() == 2
            && range.get(0) instanceof Integer from
            && range.get(1) instanceof Integer to
            && fix.get("text") instanceof String replacement
            && 0 <= from
            && from <= to
            && to <= text.length()
        ? Optional.of(new Fix(from, to, replacement))
        : Optional.empty();
  }
}
