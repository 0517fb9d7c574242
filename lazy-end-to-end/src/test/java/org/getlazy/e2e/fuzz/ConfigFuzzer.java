package org.getlazy.e2e.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.getlazy.config.internal.ConfigLoader;
import org.getlazy.config.internal.model.Config;
import org.getlazy.config.internal.model.ConfigProblem;
import org.getlazy.config.internal.model.InvalidConfigException;
import org.getlazy.core.internal.http.HostRuntime;
import org.getlazy.docker.internal.ImageRuntime;
import org.getlazy.engines.BuiltinEngines;
import org.getlazy.tools.internal.lsp.LspRuntime;
import org.getlazy.tools.internal.process.ProcessRuntime;
import org.getlazy.tools.internal.run.RunRuntime;

/** The input as lazy.yaml, as .codeclimate.yml and as .codacy.yml. */
public final class ConfigFuzzer {
  /** An include can be spelt with escapes, and its target with variables. */
  private static final Pattern MAY_INCLUDE =
      Pattern.compile("~include|\\\\[xuU\\r\\n]|[\\x00\\uFFFD]");

  private ConfigFuzzer() {}

  public static void fuzzerTestOneInput(byte[] input) throws IOException {
    // The fuzzer must not choose files or addresses to read.
    if (MAY_INCLUDE.matcher(new String(input, UTF_8)).find()) {
      return;
    }
    for (String name : List.of("lazy.yaml", ".codeclimate.yml", ".codacy.yml")) {
      Path root =
          Files.createDirectories(Path.of("target/fuzz/config", name + ".d").toAbsolutePath());
      Files.write(root.resolve(name), input);
      Map<String, String> variables = Map.of("A", "1", "TOKEN", "secret");
      BuiltinEngines builtins = new BuiltinEngines(variables);
      ConfigLoader loader =
          new ConfigLoader(
              List.of(
                  builtins,
                  new HostRuntime(),
                  new ImageRuntime(variables),
                  new RunRuntime(variables),
                  new ProcessRuntime(variables),
                  new LspRuntime(variables)),
              builtins,
              variables);
      try {
        Config config = loader.load(root, root.resolve(name));
        assertThat(config.printable()).contains("version");
      } catch (InvalidConfigException refusal) {
        assertThat(refusal.problems())
            .anyMatch(ConfigProblem::error)
            .allMatch(
                problem ->
                    problem.line() > 0 && problem.column() > 0 && !problem.message().isBlank());
      }
    }
  }
}
