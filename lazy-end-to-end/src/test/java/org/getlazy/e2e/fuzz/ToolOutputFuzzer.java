package org.getlazy.e2e.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.getlazy.core.internal.files.TargetFile;
import org.getlazy.core.internal.json.Json;
import org.getlazy.core.internal.plan.PlainSettings;
import org.getlazy.tools.internal.output.OutputDefinition;
import org.getlazy.tools.internal.output.ReportedFinding;
import org.getlazy.tools.internal.process.ProcessResult;

/** The input as a tool's output, in each format. */
public final class ToolOutputFuzzer {
  private static final Map<String, Object> FIELDS =
      Map.of(
          "message",
          "m",
          "line",
          "l",
          "column",
          "c",
          "endLine",
          "el",
          "endColumn",
          "ec",
          "rule",
          "r",
          "severity",
          "s");

  private static final List<OutputDefinition> FORMATS =
      Stream.of(
              Json.object(
                  "format",
                  "regex",
                  "columns",
                  "bytes",
                  "inclusive_end",
                  true,
                  "first_line",
                  0,
                  "first_column",
                  0,
                  "pattern",
                  "^(?<line>[-\\d]+):(?<column>[-\\d]+):(?<endLine>\\d*):(?<endColumn>\\d*) (?<message>.*)$"),
              Json.object(
                  "format",
                  "json",
                  "fields",
                  FIELDS,
                  "fix",
                  Map.of("items", "fix[]", "text", "t", "offset", "o", "length", "n")),
              Json.object("format", "sarif"),
              Json.object("format", "checkstyle"),
              Json.object("format", "rdjson"),
              Json.object("format", "lazy"))
          .map(keys -> OutputDefinition.read(new PlainSettings(keys, Path.of(""))).orElseThrow())
          .toList();

  private ToolOutputFuzzer() {}

  public static void fuzzerTestOneInput(byte[] input) throws IOException {
    for (OutputDefinition format : FORMATS) {
      try {
        List<ReportedFinding> reports =
            format.parse(new ProcessResult(1, new String(input, UTF_8), ""));
        Findings.requireUsable(
            reports.stream()
                .map(
                    report ->
                        format.finding(
                            report, format.textOf(new TargetFile(Path.of("a"), Findings.TEXT))))
                .toList());
      } catch (Json.MalformedException refusal) {
        assertThat(refusal.getMessage()).isNotBlank();
      }
    }
  }
}
