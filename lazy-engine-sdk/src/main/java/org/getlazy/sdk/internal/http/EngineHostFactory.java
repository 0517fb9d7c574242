package org.getlazy.sdk.internal.http;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.getlazy.core.engine.EngineException;
import org.getlazy.core.internal.files.Folders;
import org.getlazy.core.internal.json.Json;
import org.getlazy.core.internal.json.JsonValues;
import org.getlazy.core.internal.text.Words;
import org.getlazy.sdk.EngineHost;
import org.jspecify.annotations.Nullable;

/** Makes an {@link EngineHost} from the process's environment, and cleans up after it. */
public final class EngineHostFactory {

  private final Map<String, String> environment;
  private volatile @Nullable Path temporary;

  public EngineHostFactory(Map<String, String> environment) {
    this.environment = environment;
  }

  /** Reads the engine's section from lazy, if lazy started this process. */
  EngineHost connect() throws EngineException, InterruptedException {
    String id = variable("LAZY_ENGINE_ID").orElse("engine");
    Optional<String> url = variable("LAZY_PRIVATE_API_URL");
    PrivateApiClient api = url.isPresent() ? new PrivateApiClient(url.get(), id) : null;
    return new Connected(id, api == null ? localSection() : api.section(), sandbox(), api);
  }

  /** For a batch contract, which brings its own section and has no helpers. */
  public EngineHost withoutLazy(Map<String, @Nullable Object> section) throws EngineException {
    return new Connected("engine", section, sandbox(), null);
  }

  /** A local process has no private API, and gets its config in a variable. */
  private Map<String, @Nullable Object> localSection() throws EngineException {
    Optional<String> config = variable("LAZY_ENGINE_CONFIG");
    try {
      return config.isEmpty()
          ? Map.of()
          : JsonValues.copyOf(
              Json.parseObject(
                  ("{\"config\":" + config.get() + "}").getBytes(StandardCharsets.UTF_8)));
    } catch (Json.MalformedException e) {
      throw new EngineException(
          "LAZY_ENGINE_CONFIG is not JSON. Leave it to lazy to set, or unset it.", e);
    }
  }

  private Optional<String> variable(String name) {
    return Optional.ofNullable(environment.get(name)).filter(value -> !value.isBlank());
  }

  private Path sandbox() throws EngineException {
    Optional<Path> given = variable("LAZY_ENGINE_SANDBOX_DIR").map(Path::of);
    try {
      if (given.isPresent()) {
        return Files.isDirectory(given.get()) ? given.get() : Files.createDirectories(given.get());
      }
      Path made = Files.createTempDirectory("lazy-engine-");
      temporary = made;
      return made;
    } catch (IOException e) {
      throw new EngineException(
          "Cannot create the sandbox folder: %s. Set LAZY_ENGINE_SANDBOX_DIR to a folder that the engine can write to."
              .formatted(Words.reason(e)),
          e);
    }
  }

  public void close() {
    Path folder = temporary;
    if (folder != null) {
      Folders.delete(folder);
    }
  }

  private record Connected(
      String id,
      Map<String, @Nullable Object> section,
      Path sandbox,
      @Nullable PrivateApiClient api)
      implements EngineHost {
    @Override
    public Output exec(String helperId, String... command)
        throws EngineException, InterruptedException {
      if (command.length == 0) {
        throw new IllegalArgumentException("A command needs at least a program");
      }
      if (api == null) {
        throw new EngineException(
            "Cannot run a command in the helper '%s': lazy did not start this engine, so it has no helpers. Declare the engine with 'image' in lazy.yaml."
                .formatted(helperId));
      }
      return api.exec(helperId, List.of(command));
    }

    /** The section may hold secrets. */
    @Override
    public String toString() {
      return "host of " + id;
    }
  }
}
