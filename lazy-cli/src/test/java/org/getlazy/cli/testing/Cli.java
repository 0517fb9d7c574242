package org.getlazy.cli.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.getlazy.cli.internal.Main;
import org.getlazy.cli.internal.command.CommandHost;
import org.getlazy.cli.internal.command.Invocation;
import org.getlazy.cli.internal.command.Terminal;
import org.getlazy.core.internal.json.Json;
import org.getlazy.core.internal.json.JsonValues;
import org.getlazy.monitoring.internal.log.ConsoleLog;
import org.getlazy.project.LazyProject;
import org.getlazy.project.internal.session.WarmProjects;
import org.getlazy.project.internal.workspace.Workspace;

/** Runs the command in this JVM, in a project folder. */
public final class Cli {
  public final Path root;
  public final Map<String, String> environment = new HashMap<>();
  public String folder = "";
  public byte[] input = new byte[0];
  public CommandHost host = CommandHost.OWN_PROCESS;

  public record Result(int code, String out, String err) {
    public Map<String, Object> json() {
      try {
        return Json.parseObject(out.getBytes(UTF_8));
      } catch (Json.MalformedException e) {
        throw new AssertionError(toString(), e);
      }
    }

    public List<Object> files(String field) {
      return JsonValues.asList(json().get("files")).stream()
          .map(file -> JsonValues.asMap(file).get(field))
          .toList();
    }
  }

  public Cli(Path root) {
    this.root = root;
    for (String folder : List.of("XDG_CACHE_HOME", "XDG_STATE_HOME")) {
      environment.put(
          folder, Path.of("target/home", UUID.randomUUID().toString()).toAbsolutePath().toString());
    }
  }

  public Cli write(String path, String text) throws IOException {
    Files.createDirectories(root.resolve(path).getParent());
    Files.writeString(root.resolve(path), text);
    return this;
  }

  public Result run(String... arguments) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    int code =
        Main.run(
            new Invocation(
                root.resolve(folder),
                environment,
                new ByteArrayInputStream(input),
                new Terminal(out, err, false, false),
                host),
            arguments);
    assertThat(err.toString(UTF_8)).doesNotContain("\tat ", "Exception", "has a bug");
    return new Result(code, out.toString(UTF_8), err.toString(UTF_8));
  }

  /** Keeps engines between commands, as the daemon does. */
  public static CommandHost keepingWarm(WarmProjects projects) {
    return new CommandHost() {
      @Override
      public ConsoleLog log(Terminal terminal, boolean timestamps) {
        return OWN_PROCESS.log(terminal, timestamps);
      }

      @Override
      public Lease open(Workspace workspace) {
        LazyProject project = projects.open(workspace);
        return new Lease(project, project::close);
      }
    };
  }
}
