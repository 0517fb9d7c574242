package org.getlazy.engines.internal.node;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.toUnmodifiableMap;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.getlazy.core.engine.EngineException;
import org.getlazy.core.internal.Resources;
import org.getlazy.core.internal.files.Folders;
import org.getlazy.core.internal.text.Hashes;
import org.getlazy.core.internal.text.Words;

/** Puts the worker's sources where Node can read them, outside the project. */
final class WorkerScripts {
  private static final String ENTRY = "worker.mjs";
  private static final Map<String, String> SOURCES =
      Stream.of(
              ENTRY,
              "inputs.mjs",
              "keys.mjs",
              "suppressions.mjs",
              "eslint.mjs",
              "eslint-flat.mjs",
              "eslint-key.mjs",
              "eslint-options.mjs",
              "stylelint.mjs",
              "prettier.mjs",
              "tsc.mjs",
              "tsc-classic.mjs",
              "tsc-commands.mjs",
              "tsc-files.mjs",
              "tsc-native.mjs",
              "tsc-preview.mjs",
              "tsc-project.mjs",
              "vue-tsc.mjs")
          .collect(
              toUnmodifiableMap(name -> name, name -> Resources.text(WorkerScripts.class, name)));

  /** Changes with the sources. */
  static final String VERSION = Hashes.sha256(new TreeMap<>(SOURCES).toString()).substring(0, 16);

  private WorkerScripts() {}

  /** Returns the script to run. The cache may be emptied at any time, so call it for each start. */
  static synchronized Path unpack(Map<String, String> environment) throws EngineException {
    Path folder = Folders.cache(environment).resolve("node-worker").resolve(VERSION);
    try {
      Files.createDirectories(folder);
      for (Map.Entry<String, String> source : SOURCES.entrySet()) {
        Path file = folder.resolve(source.getKey());
        byte[] content = source.getValue().getBytes(UTF_8);
        if (!Files.isRegularFile(file) || !Arrays.equals(Files.readAllBytes(file), content)) {
          // Another lazy may be starting a worker just now.
          Path draft = Files.write(Files.createTempFile(folder, "draft", null), content);
          Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
        }
      }
      return folder.resolve(ENTRY);
    } catch (IOException e) {
      throw new EngineException(
          "The Node worker cannot be written to %s: %s. Set XDG_CACHE_HOME to a writable folder."
              .formatted(folder, Words.reason(e)),
          e);
    }
  }
}
