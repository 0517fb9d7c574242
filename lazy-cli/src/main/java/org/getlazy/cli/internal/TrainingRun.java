package org.getlazy.cli.internal;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.StandardProtocolFamily;
import java.net.UnixDomainSocketAddress;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import org.getlazy.cli.internal.client.DaemonHome;
import org.getlazy.cli.internal.client.DaemonLink;
import org.getlazy.cli.internal.client.Frames;
import org.getlazy.cli.internal.client.QuickStart;
import org.getlazy.core.internal.files.ProjectRoot;

/**
 * Takes the client through a check once, against a stand-in daemon, and then checks a small project
 * in this process, in the working folder, which must be empty. The launcher records the classes
 * that this loads, so that every later start can map them instead.
 */
public final class TrainingRun {
  private static final String CONFIG =
      """
      version: 1
      engines:
        yaml:
        json:
        fixme:
        lines: {run: [grep, -Hn, version, "{files}"], output: {format: regex, pattern: '^(?<path>.+?):(?<line>\\d+):(?<message>.+)$'}}
        tool: {builtin: shellcheck, run: [sh, -c, 'echo {\\"comments\\": []}', "{files}"], meta: {languages: [YAML]}}
      """;

  private TrainingRun() {}

  public static void main(String[] arguments) throws IOException {
    QuickStart.prepare(System.getenv());
    Path here = Path.of("").toAbsolutePath();
    Path folder = Files.createTempDirectory(Path.of("/tmp"), "lazy");
    DaemonHome home =
        new DaemonHome(DaemonHome.of(ProjectRoot.of(here), System.getenv()).root(), folder);
    try (ServerSocketChannel server = ServerSocketChannel.open(StandardProtocolFamily.UNIX)) {
      server.bind(UnixDomainSocketAddress.of(home.socket()));
      new Thread(() -> answer(server)).start();
      Client.check(new DaemonLink(home, System.getenv()), here, "check");
    } finally {
      Files.deleteIfExists(home.socket());
      Files.delete(folder);
    }
    Files.writeString(here.resolve("lazy.yaml"), CONFIG);
    Files.writeString(here.resolve(".gitignore"), ".classes\n/cache/\n/state/\n");
    Files.writeString(here.resolve("a.json"), "{");
    Main.main(new String[] {"check", "--fail-on", "never", "--report", "json=state/report.json"});
  }

  private static void answer(ServerSocketChannel server) {
    try (SocketChannel client = server.accept()) {
      Frames frames = new Frames(client);
      frames.read();
      frames.read();
      frames.write(Frames.OUT);
      frames.write(Frames.EXIT, (byte) 0);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
