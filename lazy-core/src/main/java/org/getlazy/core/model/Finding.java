package org.getlazy.core.model;

import static java.util.Objects.requireNonNull;

import java.util.Map;
import org.getlazy.core.internal.json.JsonValues;
import org.jspecify.annotations.Nullable;

/**
 * One thing an engine has to say about a file.
 *
 * <pre>{@code
 * Finding.warning("Use a logger").withRule("no-println").at(3, 5).until(3, 23)
 * }</pre>
 *
 * <p>Lines and columns start at 1, and 0 means "not given": a finding with no line is about the
 * whole file. Columns count UTF-16 units, so in {@code é😀x} the {@code x} is in column 4. The end
 * is exclusive.
 *
 * @param engineId the engine that raised it; lazy fills this in
 * @param moreInfo the URL of the rule's documentation
 * @param extra further fields, which reach clients and reports unchanged
 */
public record Finding(
    Severity severity,
    String message,
    @Nullable String ruleId,
    @Nullable String engineId,
    int line,
    int column,
    int endLine,
    int endColumn,
    @Nullable String moreInfo,
    @Nullable Fix fix,
    Map<String, @Nullable Object> extra) {

  public Finding {
    requireNonNull(severity, "severity");
    requireNonNull(message, "message");
    if (line < 0 || column < 0 || endLine < 0 || endColumn < 0) {
      throw new IllegalArgumentException("Lines and columns start at 1; use 0 for none");
    }
    extra = JsonValues.copyOf(extra);
  }

  /** A finding about the whole file. */
  public static Finding of(Severity severity, String message) {
    return new Finding(severity, message, null, null, 0, 0, 0, 0, null, null, Map.of());
  }

  public static Finding error(String message) {
    return of(Severity.ERROR, message);
  }

  public static Finding warning(String message) {
    return of(Severity.WARNING, message);
  }

  public static Finding info(String message) {
    return of(Severity.INFO, message);
  }

  /** This finding, starting at the given place. */
  public Finding at(int line, int column) {
    return new Finding(
        severity, message, ruleId, engineId, line, column, endLine, endColumn, moreInfo, fix,
        extra);
  }

  /** This finding, ending just before the given place. */
  public Finding until(int endLine, int endColumn) {
    return new Finding(
        severity, message, ruleId, engineId, line, column, endLine, endColumn, moreInfo, fix,
        extra);
  }

  public Finding withRule(String ruleId) {
    return new Finding(
        severity, message, ruleId, engineId, line, column, endLine, endColumn, moreInfo, fix,
        extra);
  }

  public Finding withEngine(String engineId) {
    return new Finding(
        severity, message, ruleId, engineId, line, column, endLine, endColumn, moreInfo, fix,
        extra);
  }

  public Finding withMoreInfo(String moreInfo) {
    return new Finding(
        severity, message, ruleId, engineId, line, column, endLine, endColumn, moreInfo, fix,
        extra);
  }

  public Finding withFix(Fix fix) {
    return new Finding(
        severity, message, ruleId, engineId, line, column, endLine, endColumn, moreInfo, fix,
        extra);
  }

  public Finding withExtra(Map<String, @Nullable Object> extra) {
    return new Finding(
        severity, message, ruleId, engineId, line, column, endLine, endColumn, moreInfo, fix,
        extra);
  }

  public Finding withSeverity(Severity severity) {
    return new Finding(
        severity, message, ruleId, engineId, line, column, endLine, endColumn, moreInfo, fix,
        extra);
  }

  public Finding withMessage(String message) {
    return new Finding(
        severity, message, ruleId, engineId, line, column, endLine, endColumn, moreInfo, fix,
        extra);
  }
}
