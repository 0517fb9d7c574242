package org.getlazy.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import net.sourceforge.pmd.PMDConfiguration;
import net.sourceforge.pmd.PmdAnalysis;
import net.sourceforge.pmd.lang.JvmLanguagePropertyBundle;
import net.sourceforge.pmd.lang.Language;
import net.sourceforge.pmd.lang.LanguageProcessorRegistry;
import net.sourceforge.pmd.lang.LanguagePropertyBundle;
import net.sourceforge.pmd.lang.LanguageRegistry;
import net.sourceforge.pmd.lang.ast.Parser;
import net.sourceforge.pmd.lang.ast.SemanticErrorReporter;
import net.sourceforge.pmd.lang.document.FileId;
import net.sourceforge.pmd.lang.document.TextDocument;
import net.sourceforge.pmd.lang.java.JavaLanguageModule;
import net.sourceforge.pmd.lang.rule.RuleSetLoader;
import net.sourceforge.pmd.lang.rule.internal.RuleSets;
import net.sourceforge.pmd.reporting.Report;
import net.sourceforge.pmd.reporting.RuleViolation;
import net.sourceforge.pmd.util.log.PmdReporter;
import org.getlazy.core.internal.json.Json;
import org.jspecify.annotations.Nullable;

/** PMD's quickstart rules without lazy. */
public final class PmdDirect {
  private static final String RULES = "rulesets/java/quickstart.xml";

  private static final String JDK =
      Path.of(System.getProperty("java.home"), "lib", "jrt-fs.jar").toString();

  private PmdDirect() {}

  /** The mode is "folder" or "warm". */
  static String[] command(Bench bench, String mode, String... jvmOptions) {
    String classes =
        bench.inCheckout("benchmarks/target/classes")
            + File.pathSeparator
            + bench.inCheckout("lazy-cli/target/lazy-cli.jar");
    return Stream.of(
            List.of(Path.of(System.getProperty("java.home"), "bin", "java").toString()),
            List.of(jvmOptions),
            List.of("-cp", classes, PmdDirect.class.getName(), mode))
        .flatMap(List::stream)
        .toArray(String[]::new);
  }

  public static void main(String[] arguments) throws Exception {
    PMDConfiguration configuration = new PMDConfiguration();
    configuration.setAuxClasspath(JDK);
    configuration.setSourceEncoding(UTF_8);
    configuration.setIgnoreIncrementalAnalysis(true);
    if ("warm".equals(arguments[0])) {
      answerRequests(configuration);
    } else {
      checkWorkingFolder(configuration);
    }
  }

  /** Prints a report in the shape of lazy's. */
  private static void checkWorkingFolder(PMDConfiguration configuration) throws IOException {
    Path root = Path.of("").toAbsolutePath();
    configuration.addRuleSet(RULES);
    configuration.setThreads(2);
    configuration.addInputPath(root);
    try (PmdAnalysis pmd = PmdAnalysis.create(configuration)) {
      print(
          Map.of(
              "files",
              violations(pmd).stream()
                  .map(
                      found ->
                          Map.of(
                              "path",
                              root.relativize(Path.of(found.getFileId().getAbsolutePath()))
                                  .toString(),
                              "warnings",
                              List.of(json(found))))
                  .toList()));
    }
  }

  /**
   * For each line with the body of a {@code POST /file}, prints the time and the findings. Rules
   * and types stay loaded, which {@code PmdAnalysis} would make anew for each file in several times
   * as long.
   */
  private static void answerRequests(PMDConfiguration configuration) throws Exception {
    Language java = JavaLanguageModule.getInstance();
    RuleSets rules =
        new RuleSets(List.of(RuleSetLoader.fromPmdConfig(configuration).loadFromResource(RULES)));
    LanguagePropertyBundle properties = java.newPropertyBundle();
    properties.setProperty(JvmLanguagePropertyBundle.AUX_CLASSPATH, JDK);
    BufferedReader in = new BufferedReader(new InputStreamReader(System.in, UTF_8));
    try (LanguageProcessorRegistry processors =
        LanguageProcessorRegistry.create(
            LanguageRegistry.singleton(java), Map.of(java, properties), PmdReporter.quiet())) {
      rules.initializeRules(processors, PmdReporter.quiet());
      for (String line = in.readLine(); line != null; line = in.readLine()) {
        Map<String, @Nullable Object> request = Json.parseObject(line.getBytes(UTF_8));
        List<RuleViolation> found = new ArrayList<>();
        long began = System.nanoTime();
        try (TextDocument text =
            TextDocument.readOnlyString(
                String.valueOf(request.get("content")),
                FileId.fromPathLikeString(String.valueOf(request.get("hostPath"))),
                java.getDefaultVersion())) {
          rules.apply(
              processors
                  .getProcessor(java)
                  .services()
                  .getParser()
                  .parse(new Parser.ParserTask(text, SemanticErrorReporter.noop(), processors)),
              found::add);
        }
        print(
            Json.object(
                "millis",
                Turns.millisSince(began),
                "warnings",
                found.stream().map(PmdDirect::json).toList()));
      }
    }
  }

  private static List<RuleViolation> violations(PmdAnalysis pmd) throws IOException {
    Report report = pmd.performAnalysisAndCollectReport();
    if (!report.getProcessingErrors().isEmpty()) {
      throw new IOException(report.getProcessingErrors().get(0).getDetail());
    }
    return report.getViolations();
  }

  private static Object json(RuleViolation found) {
    return Json.object(
        "line",
        found.getBeginLine(),
        "column",
        found.getBeginColumn(),
        "endLine",
        found.getEndLine(),
        "endColumn",
        found.getEndColumn(),
        "ruleId",
        found.getRule().getName(),
        "message",
        found.getDescription().strip());
  }

  private static void print(Object json) throws IOException {
    System.out.write(Json.bytes(json));
    System.out.println();
  }
}
