package org.getlazy.docker.internal.daemon;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import org.getlazy.core.engine.EngineException;
import org.getlazy.core.internal.json.Json;
import org.getlazy.core.internal.text.Words;
import org.jspecify.annotations.Nullable;

/** The Docker CLI's folder and its {@code config.json}. */
public record DockerCliConfig(
    Path folder, Map<String, @Nullable Object> json, Map<String, String> environment) {

  public static DockerCliConfig load(Map<String, String> environment) throws EngineException {
    Path folder =
        variable(environment, "DOCKER_CONFIG")
            .map(Path::of)
            .orElse(home(environment).resolve(".docker"));
    Path file = folder.resolve("config.json");
    return new DockerCliConfig(folder, Files.isReadable(file) ? read(file) : Map.of(), environment);
  }

  static Path home(Map<String, String> environment) {
    return Path.of(variable(environment, "HOME").orElse(System.getProperty("user.home")));
  }

  /** Treats an empty variable as unset, as Docker does. */
  static Optional<String> variable(Map<String, String> environment, String name) {
    return Optional.ofNullable(environment.get(name)).filter(value -> !value.isBlank());
  }

  static Map<String, @Nullable Object> read(Path file) throws EngineException {
    try {
      byte[] bytes = Files.readAllBytes(file);
      return new String(bytes, UTF_8).isBlank() ? Map.of() : Json.parseObject(bytes);
    } catch (IOException e) {
      throw new EngineException(
          "Docker's %s cannot be read: %s.".formatted(file, Words.reason(e)), e);
    } catch (Json.MalformedException e) {
      throw new EngineException(
          "Docker's %s %s. Repair or remove it.".formatted(file, e.getMessage()), e);
    }
  }

  /** Leaves out the logins. */
  @Override
  public String toString() {
    return folder.toString();
  }
}
