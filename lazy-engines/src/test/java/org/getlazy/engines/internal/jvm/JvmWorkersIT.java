package org.getlazy.engines.internal.jvm;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.FutureTask;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.getlazy.core.internal.DaemonThreads;
import org.getlazy.core.internal.files.FileNames;
import org.getlazy.core.internal.files.ReferencedFiles;
import org.getlazy.core.internal.plan.PlainSettings;
import org.getlazy.core.runtime.Settings;
import org.getlazy.tools.internal.install.PackageSource;
import org.getlazy.tools.internal.install.ToolPackage;
import org.getlazy.tools.internal.process.ProcessResult;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

@Tag("slow")
class JvmWorkersIT {
  private static final String TOOL =
      """
      import java.nio.file.*;
      public class Tool {
        public static void main(String[] words) throws Exception {
          System.out.print(ProcessHandle.current().pid());
          System.out.close();
          switch (words[0]) {
            case "exit" -> {
              try {
                System.exit(3);
              } catch (Throwable caught) {
                System.err.print("after the exit");
                System.exit(4);
              }
            }
            case "halt" -> Runtime.getRuntime().halt(9);
            case "throw" -> throw new IllegalStateException("outer", new Exception("inner"));
            case "wait" -> {
              Path file = Files.createFile(Path.of("waiting"));
              while (Files.exists(file)) Thread.sleep(10);
            }
            default -> System.err.print(new String(System.in.readAllBytes()) + 1234567890123L);
          }
        }
      }
      """;

  @TempDir static Path folder;

  private final JvmWorkers workers = new JvmWorkers();

  @BeforeAll
  static void compile() throws IOException {
    Path source = Files.writeString(folder.resolve("Tool.java"), TOOL);
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(null, null, null, "--release", "17", source.toString()))
        .isZero();
    byte[] compiled = Files.readAllBytes(folder.resolve("Tool.class"));
    jar("tool.jar", compiled);
    compiled[7] = 120;
    jar("future.jar", compiled);
  }

  private static void jar(String name, byte[] compiled) throws IOException {
    try (JarOutputStream jar = new JarOutputStream(Files.newOutputStream(folder.resolve(name)))) {
      jar.putNextEntry(new JarEntry("Tool.class"));
      jar.write(compiled);
    }
  }

  @AfterEach
  void close() {
    workers.close();
  }

  private ProcessResult call(String javaHome, String jar, String word) throws Exception {
    Settings none = new PlainSettings(Map.of(), folder);
    PackageSource source =
        PackageSource.of(
            new ToolPackage(ToolPackage.Ecosystem.MAVEN, "a:tool", "1", List.of()), none);
    JvmTool tool = new JvmTool("tool", none, source, folder, Map.of("JAVA_HOME", javaHome), false);
    JvmLauncher launcher =
        new JvmLauncher(
            tool, new JvmJob(Optional.empty(), folder), List.of(folder.resolve(jar)), workers);
    return workers.call(launcher, List.of("Tool", word), "é".getBytes(UTF_8), UTF_8);
  }

  private ProcessResult call(String word) throws Exception {
    return call("", "tool.jar", word);
  }

  /** This JDK, and each one beside it that lazy supports. */
  static Stream<String> jdks() throws IOException {
    Path own = Path.of(System.getProperty("java.home")).toRealPath();
    return Stream.concat(
            Stream.of(own),
            Stream.of(own.getParent().toFile().listFiles())
                .map(File::toPath)
                .filter(
                    home ->
                        ReferencedFiles.textOf(home.resolve("release"))
                            .matches("(?s).*JAVA_VERSION=\"(?:1[7-9]|[2-9]\\d).*")))
        .map(home -> FileNames.real(home).toString())
        .distinct();
  }

  @ParameterizedTest
  @MethodSource("jdks")
  void eachCallEndsLikeAProcessButTheJvmStays(String home) throws Exception {
    String pid = call(home, "tool.jar", "echo").stdout();

    assertThat(call(home, "tool.jar", "exit")).isEqualTo(new ProcessResult(3, pid, ""));
    assertThat(call(home, "tool.jar", "throw"))
        .isEqualTo(new ProcessResult(1, pid, "Cause: outer\ninner\n"));
    assertThat(call(home, "tool.jar", "echo"))
        .isEqualTo(new ProcessResult(0, pid, "é1234567890123"));

    workers.close();
    assertThat(ProcessHandle.of(Long.parseLong(pid))).isEmpty();
  }

  @Test
  void aJvmThatDiesOrHasOldFilesIsReplaced() throws Exception {
    List<Path> config = List.of(folder.resolve("config"));
    workers.watch(config);
    String first = call("echo").stdout();
    Files.createFile(config.get(0));
    workers.watch(config);

    assertThat(call("echo").stdout()).isNotEqualTo(first);
    assertThat(ProcessHandle.of(Long.parseLong(first))).isEmpty();
    assertThatThrownBy(() -> call("halt")).hasMessage("The JVM of tool ended: it printed nothing");
    assertThat(call("echo").exitCode()).isZero();
  }

  @Test
  void aCancelledCallLeavesItsJvmWarm() throws Exception {
    String pid = call("echo").stdout();
    FutureTask<ProcessResult> task = new FutureTask<>(() -> call("wait"));
    Thread caller = DaemonThreads.start("caller", task);
    await().until(() -> Files.exists(folder.resolve("waiting")));

    caller.interrupt();
    assertThatThrownBy(task::get).hasCauseInstanceOf(InterruptedException.class);
    assertThat(call("echo").stdout()).isNotEqualTo(pid);

    Files.delete(folder.resolve("waiting"));
    await().until(() -> call("echo").stdout().equals(pid));
  }

  @Test
  void aToolForANewerJavaSaysSo() {
    assertThatThrownBy(() -> call("", "future.jar", "echo"))
        .hasMessage(
            "This version of tool needs a newer Java than %d. Set JAVA_HOME to a JDK that suits it.",
            Runtime.version().feature());
  }
}
