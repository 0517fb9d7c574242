package org.getlazy.engines.internal.github;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.getlazy.core.engine.EngineException;
import org.getlazy.core.internal.files.Digests;
import org.getlazy.core.internal.files.Folders;
import org.getlazy.core.internal.files.TemporaryPath;
import org.getlazy.core.internal.json.Json;
import org.getlazy.core.internal.text.Hashes;
import org.getlazy.core.internal.text.Words;
import org.jspecify.annotations.Nullable;

/** The tokens that lazy's own sign-in got. Each host has a file, so that processes need no lock. */
public record TokenStore(Path folder) {
  private static final int FORMAT = 1;
  private static final String REMEDY = " Run 'lazy github login' to replace it.";

  public static TokenStore of(Map<String, String> environment) {
    return new TokenStore(Folders.state(environment).resolve("github"));
  }

  private Path file(GitHubHost host) {
    return folder.resolve(Hashes.sha256(host.web().toString()) + ".json");
  }

  Optional<String> read(GitHubHost host) throws EngineException {
    return read(file(host));
  }

  private static Optional<String> read(Path file) throws EngineException {
    try {
      Map<String, @Nullable Object> json = Json.parseObject(Files.readAllBytes(file));
      if (json.get("version") instanceof Integer version && version > FORMAT) {
        throw new EngineException("A newer lazy wrote " + file + ". Upgrade lazy.");
      } else if (json.get("token") instanceof String token) {
        return Optional.of(token);
      }
      throw new EngineException(file + " holds no token." + REMEDY);
    } catch (NoSuchFileException signedOut) {
      return Optional.empty();
    } catch (IOException e) {
      throw new EngineException(
          "Cannot read %s: %s.%s".formatted(file, Words.reason(e), REMEDY), e);
    } catch (Json.MalformedException damaged) {
      throw new EngineException(file + " is damaged." + REMEDY); // NOPMD: a cause quotes the token
    }
  }

  /** The tokens of all hosts, to be masked. */
  List<String> all() {
    String[] names = folder.toFile().list((parent, name) -> name.endsWith(".json"));
    return names == null
        ? List.of()
        : Stream.of(names)
            .sorted()
            .flatMap(name -> readable(folder.resolve(name)).stream())
            .toList();
  }

  private static Optional<String> readable(Path file) {
    try {
      return read(file);
    } catch (EngineException reportedWhenUsed) {
      return Optional.empty();
    }
  }

  /** A text that changes with each sign-in and sign-out. */
  String stamp(GitHubHost host) {
    return Digests.stamp(file(host));
  }

  void write(GitHubHost host, String token) throws EngineException {
    try {
      Folders.createPrivate(folder);
      // A temporary file has the mode 0600 from its first moment.
      Path draft = Files.createTempFile(folder, "token", ".tmp");
      try (TemporaryPath unused = new TemporaryPath(draft)) {
        Files.write(
            draft,
            Json.bytes(
                Json.object("version", FORMAT, "host", host.web().toString(), "token", token)),
            StandardOpenOption.WRITE,
            StandardOpenOption.DSYNC);
        Files.move(draft, file(host), StandardCopyOption.ATOMIC_MOVE);
      }
    } catch (IOException e) {
      throw new EngineException(
          "Cannot write to %s: %s. Set XDG_STATE_HOME to a folder that you can write to."
              .formatted(folder, Words.reason(e)),
          e);
    }
  }

  /** Returns true if there was a token to delete. */
  public boolean delete(GitHubHost host) throws EngineException {
    try {
      return Files.deleteIfExists(file(host));
    } catch (IOException e) {
      throw new EngineException(
          "Cannot delete %s: %s. Delete it yourself.".formatted(file(host), Words.reason(e)), e);
    }
  }
}
