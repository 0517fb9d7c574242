package org.getlazy.cli.internal.lsp;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.List;
import org.eclipse.lsp4j.Diagnostic;
import org.eclipse.lsp4j.DiagnosticCodeDescription;
import org.eclipse.lsp4j.DiagnosticSeverity;
import org.getlazy.core.internal.protocol.Notices;
import org.getlazy.core.model.Finding;
import org.getlazy.project.internal.editor.AnalysisEvent;

/** Findings and failures in the protocol's terms. */
final class Diagnostics {
  private static final String LAZY = "lazy";

  private Diagnostics() {}

  static Diagnostic of(Finding finding, DocumentText text) {
    DiagnosticSeverity severity =
        switch (finding.severity()) {
          case ERROR -> DiagnosticSeverity.Error;
          case WARNING -> DiagnosticSeverity.Warning;
          case INFO, REVIEW -> DiagnosticSeverity.Information;
        };
    Diagnostic diagnostic =
        new Diagnostic(
            text.range(finding),
            finding.message(),
            severity,
            requireNonNullElse(finding.engineId(), LAZY));
    if (finding.ruleId() != null) {
      diagnostic.setCode(finding.ruleId());
    }
    // Some editors drop the whole list over a link that they cannot parse.
    if (finding.moreInfo() != null && finding.moreInfo().matches("https?://\\S+")) {
      diagnostic.setCodeDescription(new DiagnosticCodeDescription(finding.moreInfo()));
    }
    return diagnostic;
  }

  /** An empty list would say "clean", so a failure and an unchecked file each leave a mark. */
  static List<Diagnostic> of(AnalysisEvent.Done done, DocumentText text, boolean markUnchecked) {
    List<Diagnostic> all = new ArrayList<>();
    done.findings().forEach(finding -> all.add(of(finding, text)));
    done.failures()
        .forEach(
            failure ->
                all.add(
                    mark(
                        Notices.describe(failure),
                        DiagnosticSeverity.Warning,
                        Notices.FAILED,
                        text)));
    done.unchecked()
        .filter(any -> markUnchecked)
        .ifPresent(why -> all.add(mark(why, DiagnosticSeverity.Hint, "lazy-unchecked", text)));
    return all;
  }

  private static Diagnostic mark(
      String message, DiagnosticSeverity severity, String code, DocumentText text) {
    return new Diagnostic(text.range(0, 0), message, severity, LAZY, code);
  }
}
