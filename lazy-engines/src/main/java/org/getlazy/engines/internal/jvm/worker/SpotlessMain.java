package org.getlazy.engines.internal.jvm.worker;

import static org.getlazy.engines.internal.jvm.worker.Reflection.call;
import static org.getlazy.engines.internal.jvm.worker.Reflection.type;

import java.io.File;
import java.io.IOException;
import java.lang.reflect.InvocationTargetException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Formats files in place with Spotless's own steps, as {@code mvn spotless:apply} does. */
public final class SpotlessMain {
  private static final String PACKAGE = "com.diffplug.spotless.";
  private static final Pattern SYNTAX_ERROR = Pattern.compile("(\\d+):(\\d+): error: (.+)");
  private static final Pattern END_ATTRIBUTE =
      Pattern.compile("(?m)^[ \\t]*(?:\\*\\*/)?([^\\s#/]+)[ \\t](?:.*[ \\t])?eol=(lf|crlf)\\b");

  private SpotlessMain() {}

  @SuppressWarnings("PMD.SystemPrintln") // The worker captures it as the tool's output.
  public static void main(String[] words) throws ReflectiveOperationException, IOException {
    Arguments arguments = new Arguments(List.of(words));
    Charset encoding = Charset.forName(arguments.last("--encoding").orElseThrow());
    List<Object> steps = new SpotlessSteps(arguments, encoding).create();
    String setting = arguments.last("--line-endings").orElseThrow();
    boolean broken = false;
    for (Path file : arguments.files()) {
      Object ending =
          call(
              type(PACKAGE + "LineEnding"),
              "valueOf",
              setting.startsWith("GIT_") ? gitEnding(file) : setting);
      Object builder = call(type(PACKAGE + "Formatter"), "builder");
      call(builder, "encoding", encoding);
      call(builder, "lineEndingsPolicy", call(ending, "createPolicy"));
      call(builder, "steps", steps);
      if (Reflection.find(builder, "rootDir", file).isPresent()) {
        call(builder, "rootDir", file.resolveSibling(""));
      }
      try {
        format(call(builder, "build"), file.toFile());
      } catch (InvocationTargetException e) {
        Matcher error = SYNTAX_ERROR.matcher(WorkerMain.describe(e));
        if (!error.find()) {
          throw e;
        }
        System.err.println(file + ":" + error.group());
        broken = true;
      }
    }
    if (broken) {
      WorkerMain.exit(1);
    }
  }

  private static void format(Object formatter, File file) throws ReflectiveOperationException {
    Class<?> older = type(PACKAGE + "PaddedCell");
    Object state =
        Reflection.find(older, "calculateDirtyState", formatter, file).isPresent()
            ? call(older, "calculateDirtyState", formatter, file)
            : call(type(PACKAGE + "DirtyState"), "of", formatter, file);
    if (!(Boolean) call(state, "isClean") && !(Boolean) call(state, "didNotConverge")) {
      call(state, "writeCanonicalTo", file);
    }
  }

  /** Spotless would ask JGit, which writes probe files into the repository. */
  private static String gitEnding(Path file) throws IOException {
    for (Path folder = file.getParent(); folder != null; folder = folder.getParent()) {
      Path attributes = folder.resolve(".gitattributes");
      Optional<String> end =
          END_ATTRIBUTE
              .matcher(
                  Files.isRegularFile(attributes)
                      ? Files.readString(attributes, StandardCharsets.ISO_8859_1)
                      : "")
              .results()
              .filter(
                  rule ->
                      file.getFileSystem()
                          .getPathMatcher("glob:**/" + rule.group(1).replaceAll("[{}]", "\\\\$0"))
                          .matches(file))
              .map(rule -> rule.group(2))
              .reduce((first, second) -> second);
      if (end.isPresent()) {
        return "crlf".equals(end.get()) ? "WINDOWS" : "UNIX";
      }
      if (Files.exists(folder.resolve(".git"))) {
        break;
      }
    }
    return "PLATFORM_NATIVE";
  }
}
