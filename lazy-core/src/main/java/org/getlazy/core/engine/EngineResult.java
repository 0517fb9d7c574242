package org.getlazy.core.engine;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.getlazy.core.internal.json.JsonValues;
import org.getlazy.core.model.Finding;
import org.getlazy.core.model.Metric;
import org.jspecify.annotations.Nullable;

/**
 * An engine's answer for one file.
 *
 * @param findings in a sequence, a list replaces the earlier findings, even an empty list, while no
 *     list leaves them as they are
 * @param status merged key by key with the other engines'
 * @param extra further top-level keys, which reach later steps and clients
 * @param failure why the engine could not finish this file. Findings beside it are still reported.
 */
public record EngineResult(
    Optional<List<Finding>> findings,
    Map<String, @Nullable Object> status,
    List<Metric> metrics,
    Map<String, @Nullable Object> extra,
    Optional<String> failure) {

  /** The key of {@link #status()} that says the file was really linted. */
  public static final String CODE_CHECKED = "codeChecked";

  /** The key of {@link #status()} that says why the engine did not lint the file. */
  public static final String UNCHECKED_REASON = "uncheckedReason";

  private static final EngineResult EMPTY =
      new EngineResult(Optional.empty(), Map.of(), List.of(), Map.of(), Optional.empty());

  public EngineResult {
    findings = findings.map(List::copyOf);
    status = JsonValues.copyOf(status);
    metrics = List.copyOf(metrics);
    extra = JsonValues.copyOf(extra);
  }

  /** The engine linted the file and found this. With an empty list, the file is clean. */
  public static EngineResult checked(List<Finding> findings) {
    return new EngineResult(
        Optional.of(findings), Map.of(CODE_CHECKED, true), List.of(), Map.of(), Optional.empty());
  }

  /** The engine has nothing to say, and did not check the file. */
  public static EngineResult empty() {
    return EMPTY;
  }

  /**
   * The engine did not check the file, and says why. Users see the reason, with the engine's id, if
   * no other engine checks the file.
   *
   * @param reason a clause with no full stop, such as "it is a template"
   */
  public static EngineResult unchecked(String reason) {
    return new EngineResult(
        Optional.empty(), Map.of(UNCHECKED_REASON, reason), List.of(), Map.of(), Optional.empty());
  }

  /** The engine could not do its job on this file. */
  public static EngineResult failed(String message) {
    return EMPTY.withFailure(message);
  }

  /** This result with the given findings. It does not change whether the file counts as checked. */
  public EngineResult withFindings(List<Finding> findings) {
    return new EngineResult(Optional.of(findings), status, metrics, extra, failure);
  }

  public EngineResult withMetrics(List<Metric> metrics) {
    return new EngineResult(findings, status, metrics, extra, failure);
  }

  public EngineResult withExtra(Map<String, @Nullable Object> extra) {
    return new EngineResult(findings, status, metrics, extra, failure);
  }

  public EngineResult withFailure(String message) {
    return new EngineResult(findings, status, metrics, extra, Optional.of(message));
  }

  public boolean isChecked() {
    return Objects.equals(status.get(CODE_CHECKED), true);
  }
}
