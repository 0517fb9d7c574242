package org.getlazy.server.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.getlazy.core.internal.files.Folders;
import org.getlazy.monitoring.internal.log.ConsoleLog;
import org.getlazy.project.ProjectException;
import org.getlazy.project.internal.workspace.ProjectSource;
import org.getlazy.project.internal.workspace.Workspace;
import org.getlazy.server.internal.http.ServerSettings;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** Runs the server without the {@code lazy} command: {@code java -jar lazy-server.jar}. */
public final class Main {
  private static final String USAGE =
      "usage: java -jar lazy-server.jar [--config FILE] [--host ADDRESS] [--port NUMBER]";
  private static final Set<String> OPTIONS = Set.of("--config", "--host", "--port");

  private Main() {}

  public static void main(String[] arguments) throws InterruptedException {
    PrintStream err = new PrintStream(new FileOutputStream(FileDescriptor.err), true, UTF_8);
    if (List.of(arguments).contains("--help")) {
      System.out.println(USAGE);
      return;
    }
    try {
      Map<String, String> options = parse(List.of(arguments));
      ConsoleLog log = ConsoleLog.install(err::println, true);
      Folders.warning(System.getenv())
          .ifPresent(warning -> LoggerFactory.getLogger(Main.class).warn("{}", warning));
      Workspace workspace =
          log.announce(
              Workspace.read(
                  ProjectSource.of(
                      Path.of("").toAbsolutePath(),
                      Optional.ofNullable(options.get("--config")).map(Path::of),
                      System.getenv())));
      LazyServer.serve(
          workspace,
          ServerSettings.of(
              workspace, Optional.ofNullable(options.get("--host")), port(options.get("--port"))),
          Optional.empty(),
          url -> {});
    } catch (ProjectException e) {
      e.lines().forEach(err::println);
      System.exit(2);
    }
  }

  private static Map<String, String> parse(List<String> arguments) throws ProjectException {
    Map<String, String> options = new HashMap<>();
    Iterator<String> rest = arguments.iterator();
    while (rest.hasNext()) {
      String[] option = rest.next().split("=", 2);
      if (!OPTIONS.contains(option[0])) {
        throw new ProjectException("There is no option '" + option[0] + "'.\n" + USAGE);
      }
      if (option.length == 1 && !rest.hasNext()) {
        throw new ProjectException(option[0] + " needs a value.\n" + USAGE);
      }
      options.put(option[0], option.length == 2 ? option[1] : rest.next());
    }
    return options;
  }

  private static Optional<Integer> port(@Nullable String text) throws ProjectException {
    if (text != null && !text.matches("\\d{1,5}")) {
      throw new ProjectException("--port must be a number from 0 to 65535, not '" + text + "'.");
    }
    return Optional.ofNullable(text).map(Integer::valueOf);
  }
}
