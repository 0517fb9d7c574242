package org.getlazy.sdk.internal.batch;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import org.getlazy.core.engine.EngineResult;
import org.getlazy.core.internal.text.Lines;
import org.getlazy.core.model.Finding;
import org.getlazy.core.model.SourceFile;
import org.getlazy.sdk.internal.engine.DeclaredRules;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Prints an engine's results in a contract's form. */
final class ResultPrinter {
  private static final Logger LOG = LoggerFactory.getLogger(ResultPrinter.class);

  private final BatchContract contract;
  private final BatchJob job;
  private final DeclaredRules rules;
  private final OutputStream out;
  private boolean failed;

  ResultPrinter(BatchContract contract, BatchJob job, DeclaredRules rules, OutputStream out) {
    this.contract = contract;
    this.job = job;
    this.rules = rules;
    this.out = out;
  }

  void add(SourceFile file, EngineResult result) throws IOException {
    Lines lines = new Lines(file.text());
    for (Finding finding : result.findings().orElse(List.of())) {
      if (job.reports().test(BatchContract.ruleId(finding))) {
        print(contract.issue(file.path(), lines, finding, rules.find(finding.ruleId())));
      }
    }
    if (result.failure().isPresent()) {
      fail(file.path(), result.failure().get());
    } else if (!result.isChecked()) {
      // Neither contract can say "not checked", and no output would mean that the file is clean.
      fail(
          file.path(),
          "was not checked by the engine. Exclude it, or have the engine return EngineResult.checked.");
    }
    out.flush();
  }

  void fail(String path, String message) throws IOException {
    Optional<String> error = contract.fileError(path, message);
    if (error.isPresent()) {
      print(error.get());
    } else {
      LOG.error("{}: {}", path, message);
      failed = true;
    }
  }

  /** Whether a file failed and the contract has no way to report that but the exit code. */
  boolean failsTheRun() {
    return failed;
  }

  private void print(String text) throws IOException {
    out.write(text.getBytes(StandardCharsets.UTF_8));
  }
}
