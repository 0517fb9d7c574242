package org.getlazy.engines.internal.jvm;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.URISyntaxException;
import java.nio.file.FileSystemNotFoundException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.getlazy.core.engine.EngineException;
import org.getlazy.core.internal.files.Folders;
import org.getlazy.core.internal.files.TemporaryPath;
import org.getlazy.core.internal.text.Words;
import org.getlazy.engines.internal.jvm.worker.Message;
import org.getlazy.engines.internal.jvm.worker.ToolClassLoader;
import org.getlazy.engines.internal.jvm.worker.WorkerMain;
import org.getlazy.tools.internal.process.Command;
import org.getlazy.tools.internal.process.ProcessTree;

/** A JVM that keeps one class path loaded. It serves one call at a time, and ends with lazy. */
final class JvmWorker {
  private static final List<String> OPTIONS =
      List.of(
          "-XX:+UseSerialGC",
          "-XX:TieredStopAtLevel=1",
          "-XX:-UsePerfData",
          "-XX:+ExitOnOutOfMemoryError",
          "-XX:+DisplayVMOutputToStderr",
          "-XX:MaxHeapFreeRatio=40",
          "-XX:MinHeapFreeRatio=20",
          "-Xss16m",
          "-Xlog:disable",
          "-XX:-PrintWarnings",
          "-Djava.system.class.loader=" + ToolClassLoader.class.getName(),
          "-Dfile.encoding=UTF-8",
          "-Djava.awt.headless=true");

  /** The Java formatters use the compiler's parser. */
  private static final List<String> COMPILER_PACKAGES =
      List.of("api", "code", "comp", "file", "main", "parser", "tree", "util");

  private final ProcessTree tree;
  private final TemporaryPath scratch;
  private final DataInputStream answers;
  private final DataOutputStream calls;
  private final CompletableFuture<String> lastWords = new CompletableFuture<>();

  private JvmWorker(ProcessTree tree, TemporaryPath scratch) {
    this.tree = tree;
    this.scratch = scratch;
    this.answers = new DataInputStream(tree.process().getInputStream());
    this.calls = new DataOutputStream(tree.process().getOutputStream());
    ProcessTree.pump(
        () -> {
          try (InputStream errors = tree.process().getErrorStream()) {
            lastWords.complete(new String(errors.readNBytes(8192), UTF_8));
            errors.transferTo(OutputStream.nullOutputStream());
          } catch (IOException closed) {
            lastWords.complete("");
          }
        });
  }

  static JvmWorker start(JvmTool tool, Path folder, List<Path> classPath) throws EngineException {
    try {
      Path own =
          Path.of(WorkerMain.class.getProtectionDomain().getCodeSource().getLocation().toURI());
      TemporaryPath scratch =
          new TemporaryPath(Files.createTempDirectory(Folders.temporary(), "lazy-jvm"));
      List<String> command =
          new ArrayList<>(List.of(tool.java().toString(), "-Djava.io.tmpdir=" + scratch.path()));
      command.addAll(OPTIONS);
      COMPILER_PACKAGES.forEach(
          name ->
              command.add(
                  "--add-exports=jdk.compiler/com.sun.tools.javac." + name + "=ALL-UNNAMED"));
      command.addAll(
          List.of(
              "--add-opens=java.base/java.lang=ALL-UNNAMED",
              "-cp",
              own.toString(),
              WorkerMain.class.getName()));
      classPath.forEach(entry -> command.add(entry.toString()));
      Map<String, String> variables = new HashMap<>(tool.environment());
      if (!variables
          .getOrDefault("LC_ALL", variables.getOrDefault("LANG", ""))
          .matches("(?i).*utf-?8")) {
        // Java spells file names in the locale's encoding.
        variables.put("LC_ALL", "C.UTF-8");
      }
      return new JvmWorker(ProcessTree.start(new Command(command, folder, variables)), scratch);
    } catch (IOException
        | URISyntaxException
        | FileSystemNotFoundException
        | IllegalArgumentException e) {
      throw new EngineException(
          "No JVM can be started for %s: %s.".formatted(tool, Words.reason(e)), e);
    }
  }

  /** The answer fails if the JVM ends first. */
  CompletableFuture<List<byte[]>> call(List<String> words, byte[] input) {
    CompletableFuture<List<byte[]>> answer = new CompletableFuture<>();
    ProcessTree.pump(
        () -> {
          try {
            Message.write(
                calls,
                Stream.concat(Stream.of(input), words.stream().map(word -> word.getBytes(UTF_8)))
                    .toList());
            answer.complete(Message.read(answers));
          } catch (IOException e) {
            String printed = lastWords.completeOnTimeout("", 1, TimeUnit.SECONDS).join();
            answer.completeExceptionally(
                new IOException(
                    printed.isBlank()
                        ? requireNonNullElse(e.getMessage(), "it printed nothing")
                        : Words.quote(printed.strip(), 600),
                    e));
          }
        });
    return answer;
  }

  boolean isAlive() {
    return tree.process().isAlive();
  }

  void kill() {
    tree.kill();
    scratch.close();
  }
}
