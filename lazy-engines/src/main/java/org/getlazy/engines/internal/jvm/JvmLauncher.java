package org.getlazy.engines.internal.jvm;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.getlazy.core.engine.EngineException;
import org.getlazy.core.internal.files.Folders;
import org.getlazy.core.internal.files.TemporaryPath;
import org.getlazy.core.internal.text.Words;
import org.getlazy.tools.internal.process.Command;
import org.getlazy.tools.internal.process.ProcessResult;
import org.getlazy.tools.internal.tool.ToolLauncher;

/** Runs the commands of one job in a kept JVM. */
record JvmLauncher(JvmTool tool, JvmJob job, List<Path> classPath, JvmWorkers workers)
    implements ToolLauncher {
  private static final String REPORT = "{report}";
  private static final Pattern JAR = Pattern.compile("\\{jar ([^}]+)}");

  /** Stands for a library's jar in a job's arguments, since that is found later. */
  static String jarOf(String library) {
    return "{jar " + library + "}";
  }

  @Override
  public Path program(String name) {
    return classPath.get(0).resolveSibling(name);
  }

  @Override
  public ProcessResult run(Command command, byte[] input, Charset charset)
      throws EngineException, InterruptedException {
    List<String> words = words(command.arguments().subList(1, command.arguments().size()));
    if (words.stream().noneMatch(word -> word.contains(REPORT))) {
      return workers.call(this, words, input, charset);
    }
    try (TemporaryPath report =
        new TemporaryPath(Files.createTempFile(Folders.temporary(), "lazy-report", null))) {
      ProcessResult result =
          workers.call(
              this,
              words.stream().map(word -> word.replace(REPORT, report.path().toString())).toList(),
              input,
              charset);
      return new ProcessResult(
          result.exitCode(), Files.readString(report.path()), result.stdout() + result.stderr());
    } catch (IOException e) {
      throw new EngineException(
          "lazy cannot make a temporary file for %s: %s.".formatted(tool, Words.reason(e)), e);
    }
  }

  /** The main class, the options and then the files. */
  private List<String> words(List<String> given) {
    int files = given.size();
    while (files > 0 && given.get(files - 1).startsWith("/")) {
      files--;
    }
    Set<String> replaced =
        job.arguments.stream().map(JvmLauncher::optionName).collect(Collectors.toSet());
    List<String> words =
        new ArrayList<>(
            List.of(job.main.orElseGet(() -> tool.settings().string("main").orElseThrow())));
    Stream.concat(
            given.subList(0, files).stream().filter(word -> !replaced.contains(optionName(word))),
            job.arguments.stream()
                .map(
                    word ->
                        JAR.matcher(word)
                            .replaceAll(
                                jar ->
                                    Matcher.quoteReplacement(
                                        JvmTool.jarIn(classPath, jar.group(1))
                                            .map(Path::toString)
                                            .orElse(jar.group(1))))))
        .forEach(
            word ->
                words.addAll(
                    List.of(
                        word.split(
                            "=",
                            tool.settings().bool("splits_options").orElse(false)
                                    && word.startsWith("--")
                                ? 2
                                : 1))));
    List<String> paths = given.subList(files, given.size());
    tool.settings()
        .string("files_option")
        .ifPresentOrElse(
            option -> words.addAll(List.of(option, String.join(",", paths))),
            () -> words.addAll(paths));
    return words;
  }

  private static String optionName(String word) {
    return word.split("=", 2)[0];
  }
}
