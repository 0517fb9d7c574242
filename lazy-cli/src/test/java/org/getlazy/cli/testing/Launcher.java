package org.getlazy.cli.testing;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Runs the checkout's {@code ./lazy} as a user would. */
public final class Launcher {
  public static final Path CHECKOUT =
      Path.of(System.getProperty("lazy.checkout", "..")).toAbsolutePath().normalize();
  public static final String LAZY = CHECKOUT.resolve("lazy").toString();

  private Launcher() {}

  /** Runs a shell script in which {@code $LAZY} is the launcher, and {@code lazy} calls it. */
  public static Cli.Result shell(Path folder, String script)
      throws IOException, InterruptedException {
    Path file =
        Files.writeString(
            Files.createTempFile("script", ".sh"), "lazy() { \"$LAZY\" \"$@\"; }\n" + script);
    Path out = Files.createTempFile("out", null);
    Path err = Files.createTempFile("err", null);
    ProcessBuilder builder =
        new ProcessBuilder("sh", file.toString())
            .directory(folder.toFile())
            .redirectOutput(out.toFile())
            .redirectError(err.toFile());
    builder.environment().put("LAZY", LAZY);
    Process process = builder.start();
    try {
      process.getOutputStream().close();
      return new Cli.Result(process.waitFor(), Files.readString(out), Files.readString(err));
    } finally {
      process.descendants().forEach(ProcessHandle::destroy);
      process.destroy();
      for (Path temporary : List.of(file, out, err)) {
        Files.delete(temporary);
      }
    }
  }

  /** A zombie, which nobody may collect in a container, has no command line. */
  public static boolean isRunning(String pid) {
    return ProcessHandle.of(Long.parseLong(pid))
        .flatMap(process -> process.info().command())
        .isPresent();
  }
}
