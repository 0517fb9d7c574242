package org.getlazy.sdk.internal.batch;

import java.util.Map;
import java.util.Optional;
import org.getlazy.core.engine.Engine;
import org.getlazy.core.engine.EngineException;
import org.getlazy.core.internal.text.Lines;
import org.getlazy.core.model.Finding;
import org.getlazy.sdk.Rule;
import org.jspecify.annotations.Nullable;

/** The input and output formats of Code Climate or Codacy, with one run's configuration. */
sealed interface BatchContract permits CodeClimateContract, CodacyContract {
  /** The rule id of a finding that has none, since both contracts demand one. */
  String NO_RULE = "unnamed";

  /** What the engine gets as its section of the config. */
  Map<String, @Nullable Object> section();

  BatchJob job(Engine engine) throws EngineException;

  /** One finding as output, with its terminator. */
  String issue(String path, Lines lines, Finding finding, Optional<Rule> rule);

  /** A failed file as output; empty if the contract can only fail the whole run. */
  Optional<String> fileError(String path, String message);

  static String ruleId(Finding finding) {
    String id = finding.ruleId();
    return id == null || id.isBlank() ? NO_RULE : id;
  }

  /**
   * The message, which is never blank: one blank message would make Code Climate discard the whole
   * run.
   */
  static String message(Finding finding, Optional<Rule> rule) {
    return finding.message().isBlank()
        ? rule.map(Rule::title).orElse(ruleId(finding))
        : finding.message();
  }
}
