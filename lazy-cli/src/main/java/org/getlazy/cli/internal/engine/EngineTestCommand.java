package org.getlazy.cli.internal.engine;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.function.Function;
import java.util.stream.Stream;
import org.getlazy.cli.internal.command.ChoiceConverter;
import org.getlazy.cli.internal.command.ExitCode;
import org.getlazy.cli.internal.command.InterruptOnExit;
import org.getlazy.cli.internal.command.Invocation;
import org.getlazy.core.AnalysisOptions;
import org.getlazy.core.Lazy;
import org.getlazy.core.engine.Engine;
import org.getlazy.core.engine.EngineException;
import org.getlazy.core.engine.EngineStatus;
import org.getlazy.core.internal.files.PathPatterns;
import org.getlazy.core.internal.files.ProjectFile;
import org.getlazy.core.internal.files.ProjectFolder;
import org.getlazy.core.internal.files.ProjectWalker;
import org.getlazy.core.internal.language.FileLanguage;
import org.getlazy.core.internal.plan.PlainSettings;
import org.getlazy.core.internal.text.DecodedText;
import org.getlazy.core.internal.text.Fixes;
import org.getlazy.core.internal.text.Lines;
import org.getlazy.core.internal.text.TerminalText;
import org.getlazy.core.internal.text.Words;
import org.getlazy.core.model.Analysis;
import org.getlazy.core.model.SourceFile;
import org.getlazy.core.runtime.EngineDefinition;
import org.getlazy.docker.internal.ImageRuntime;
import org.getlazy.docker.internal.batch.Contract;
import org.getlazy.docker.internal.batch.ImageTrial;
import org.getlazy.docker.internal.settings.ImageName;
import org.getlazy.project.ProjectException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code lazy engine test}. */
@Command(
    name = "test",
    description = "Check an image against its protocol, and say what it violates.",
    sortOptions = false)
public final class EngineTestCommand implements Callable<Integer> {
  private static final int MAX_SAMPLES = 200;

  /** Enough for many linters to say something. */
  private static final Map<String, String> SAMPLES =
      Map.of(
          "sample.js", "// é😀\nvar unused = 1\nif (a == b) { debugger }\n",
          "sample.py", "import os\nprint( 'é😀' )\n",
          "sample.rb", "def f( a )\n  puts \"é😀\"\nend\n",
          "my dir/sample.sh", "#!/bin/sh\necho é😀 $1\n",
          "Sample.java",
              "import java.util.List;\nclass Sample { void f() { System.out.println(); } }\n",
          "sample.css", "a { }\n",
          "sample.txt", "obviously é😀\n");

  private final Invocation invocation;
  private int violations;

  @Parameters(index = "0", paramLabel = "IMAGE")
  String image = "";

  @Option(
      names = "--protocol",
      paramLabel = "NAME",
      converter = ProtocolName.class,
      completionCandidates = ProtocolName.class,
      description =
          "lazy, codeclimate or codacy. The default is each that the image shows signs of.")
  @Nullable Protocol protocol;

  @Option(
      names = "--samples",
      paramLabel = "FOLDER",
      description = "Run it on these files, instead of lazy's few samples.")
  @Nullable Path samples;

  enum Protocol {
    LAZY,
    CODECLIMATE,
    CODACY
  }

  static final class ProtocolName extends ChoiceConverter<Protocol> {
    ProtocolName() {
      super(Protocol.class);
    }
  }

  public EngineTestCommand(Invocation invocation) {
    this.invocation = invocation;
  }

  @Override
  public Integer call() throws ProjectException, InterruptedException {
    invocation.host().log(invocation.terminal(), false);
    ImageName name =
        ImageName.parse(image).orElseThrow(() -> new ProjectException(ImageName.complaint(image)));
    try (ImageTrial trial = new ImageTrial(name, invocation.environment());
        InterruptOnExit unused = new InterruptOnExit(trial::close)) {
      Map<String, String> files =
          samples == null ? SAMPLES : read(invocation.workingFolder().resolve(samples).normalize());
      for (Protocol one : protocol == null ? guess(trial) : List.of(protocol)) {
        StringBuilder report = new StringBuilder(one.name().toLowerCase(Locale.ROOT)).append('\n');
        ImageTrial.Listener listener = writingTo(report);
        if (one == Protocol.LAZY) {
          served(trial.port().orElse(80), files, listener);
        } else {
          trial.run(Contract.valueOf(one.name()), files, listener);
        }
        invocation.terminal().print(report + "\n");
      }
    } catch (EngineException e) {
      throw new ProjectException(e.getMessage(), e);
    } catch (IOException e) {
      throw new ProjectException(
          "Cannot copy the samples: "
              + Words.reason(e)
              + ". Check --samples, and that there is room.",
          e);
    }
    invocation
        .terminal()
        .print(
            violations == 0
                ? "Found no violation.\n"
                : "Found " + Words.count(violations, "violation") + ".\n");
    return violations == 0 ? ExitCode.OK : ExitCode.FINDINGS;
  }

  private ImageTrial.Listener writingTo(StringBuilder report) {
    return new ImageTrial.Listener() {
      @Override
      public void tried(String part, List<String> broken) {
        report.append(line(part, broken));
      }

      @Override
      public void lackedSamples(List<String> languages) {
        report
            .append("  skip  a run on samples, since none is in ")
            .append(TerminalText.line(String.join(" or ", languages)))
            .append(". Give some with --samples.\n");
      }
    };
  }

  private String line(String part, List<String> broken) {
    violations += broken.size();
    return (broken.isEmpty() ? "  ok    " : "  FAIL  ")
        + TerminalText.line(part)
        + "\n"
        + broken.stream().map(rule -> TerminalText.paragraph(rule).indent(8)).collect(joining());
  }

  private static List<Protocol> guess(ImageTrial trial) throws EngineException, ProjectException {
    List<Protocol> found =
        Stream.concat(
                trial.port().map(any -> Protocol.LAZY).stream(),
                trial.claimed().stream().map(contract -> Protocol.valueOf(contract.name())))
            .toList();
    if (found.isEmpty()) {
      throw new ProjectException(
          "The image exposes no port, and has neither /engine.json nor /docs/patterns.json. Say which protocol it speaks with --protocol.");
    }
    return found;
  }

  private static Map<String, String> read(Path folder) throws IOException, ProjectException {
    Map<String, String> texts = new TreeMap<>();
    for (ProjectFile file :
        ProjectWalker.list(
            new ProjectFolder(folder, PathPatterns.of(List.of()), UTF_8), List.of())) {
      if (texts.size() < MAX_SAMPLES
          && !file.path().isEmpty()
          && file.read(DecodedText.DEFAULT_FALLBACK) instanceof ProjectFile.Text text) {
        texts.put(file.path(), text.decoded().text());
      }
    }
    if (texts.isEmpty()) {
      throw new ProjectException(
          "--samples needs a folder with text files, and " + folder + " is none.");
    }
    return texts;
  }

  /** Starts it as a check would, and sends it the samples of its languages. */
  private void served(int port, Map<String, String> files, ImageTrial.Listener listener) {
    Path root = invocation.workingFolder();
    Engine engine =
        new ImageRuntime(invocation.environment())
            .create(
                new EngineDefinition(
                    "test",
                    root,
                    new PlainSettings(Map.of("image", image, "port", port), root),
                    Map.of()))
            .orElseThrow();
    try (Lazy lazy = Lazy.builder().root(root).engine("test", engine).build();
        InterruptOnExit unused = new InterruptOnExit(lazy::close)) {
      lazy.start().join();
      EngineStatus status = lazy.engines().get(0);
      listener.tried(
          "/status and /meta on port " + port,
          status.problem().map(why -> "It " + why).stream().toList());
      if (status.problem().isPresent()) {
        return;
      }
      List<Analysis> answers =
          lazy.analyzeAll(
              files.entrySet().stream()
                  .map(file -> SourceFile.of(file.getKey(), file.getValue()))
                  .filter(file -> FileLanguage.of(file).isAnyOf(status.meta().languages()))
                  .toList(),
              AnalysisOptions.defaults());
      if (answers.isEmpty()) {
        listener.lackedSamples(status.meta().languages());
        return;
      }
      listener.tried(
          "/file on %s, with %s"
              .formatted(
                  Words.count(answers.size(), "sample"),
                  Words.count(
                      answers.stream().mapToInt(answer -> answer.findings().size()).sum(),
                      "finding")),
          answers.stream().flatMap(answer -> violations(answer, status)).distinct().toList());
    }
  }

  private static Stream<String> violations(Analysis answer, EngineStatus engine) {
    String text = answer.file().text();
    boolean silent =
        !answer.checked() && answer.failures().isEmpty() && !engine.meta().languages().isEmpty();
    return Stream.of(
            answer.failures().stream()
                .map(failure -> "It failed on a sample: " + failure.message()),
            Stream.of(
                    "It does not answer with \"status\": {\"codeChecked\": true}, so its files count as unchecked.")
                .filter(any -> silent),
            answer.findings().stream()
                .filter(finding -> finding.line() > new Lines(text).count())
                .map(finding -> "It reports a line past the end of " + answer.file().path() + "."),
            answer.findings().stream()
                .flatMap(finding -> Stream.ofNullable(finding.fix()))
                .filter(fix -> !Fixes.fits(fix, text))
                .map(fix -> "It gives a fix that is no range of " + answer.file().path() + "."))
        .flatMap(Function.identity());
  }
}
