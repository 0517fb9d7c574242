package org.getlazy.cli.internal.daemon;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.getlazy.cli.internal.client.DaemonException;
import org.getlazy.cli.internal.client.DaemonHome;
import org.getlazy.cli.internal.client.DaemonLink;
import org.getlazy.cli.internal.client.DaemonProcess;
import org.getlazy.cli.internal.client.DaemonRequest;
import org.getlazy.cli.internal.client.ResponseHandler;
import org.getlazy.cli.internal.command.ExitCode;
import org.getlazy.cli.internal.command.Invocation;
import org.getlazy.core.internal.files.FileNames;
import org.getlazy.core.internal.files.ProjectRoot;
import org.getlazy.core.internal.files.ReferencedFiles;
import org.getlazy.core.internal.text.TerminalText;
import org.getlazy.project.ProjectException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code lazy start}, {@code stop}, {@code status} and {@code logs}. */
public final class DaemonControl {
  /** Longer than the daemon gives its engines to stop. */
  private static final Duration GRACE = Duration.ofSeconds(40);

  private static final long FOLLOW_MILLIS = 200;

  private final Invocation invocation;

  public DaemonControl(Invocation invocation) {
    this.invocation = invocation;
  }

  private DaemonHome home() {
    return DaemonHome.of(ProjectRoot.of(invocation.workingFolder()), invocation.environment());
  }

  private DaemonLink link() {
    return new DaemonLink(home(), invocation.environment());
  }

  private int say(String sentence, int code) throws ProjectException {
    invocation
        .terminal()
        .print(sentence.formatted(TerminalText.line(FileNames.text(home().root()))) + "\n");
    return code;
  }

  @Command(
      name = "start",
      description = "Start the project's daemon. check and lsp do this when needed.")
  public final class Start implements Callable<Integer> {
    @Option(
        names = "--config",
        paramLabel = "FILE",
        description = "Use this config instead of the project's lazy.yaml.")
    @Nullable Path config;

    @Override
    public Integer call() throws ProjectException, IOException, InterruptedException {
      invocation.recordConsent();
      try {
        Answer answer = new Answer();
        return answer.show(
            link()
                .call(
                    DaemonRequest.Verb.START,
                    invocation.workingFolder(),
                    Stream.ofNullable(config).map(Path::toString).toList(),
                    answer));
      } catch (DaemonException e) {
        throw new ProjectException(e.getMessage(), e);
      }
    }
  }

  @Command(name = "stop", description = "Stop the project's daemon and its engines.")
  public final class Stop implements Callable<Integer> {
    @Override
    public Integer call() throws ProjectException, IOException, InterruptedException {
      if (DaemonProcess.find(home()).isEmpty()) {
        return say("No daemon is running for %s.", ExitCode.OK);
      }
      Duration grace = GRACE;
      try {
        link().ask(DaemonRequest.Verb.STATUS, invocation.workingFolder(), List.of(), new Answer());
      } catch (DaemonException e) {
        grace = e.kind() == DaemonException.Kind.HUNG ? Duration.ZERO : GRACE;
      }
      DaemonProcess.stop(home(), grace);
      return say("Stopped the daemon for %s.", ExitCode.OK);
    }
  }

  @Command(
      name = "status",
      description = "Show the project's daemon and its engines. Exits with 1 if there is none.")
  public final class Status implements Callable<Integer> {
    @Override
    public Integer call() throws ProjectException, IOException, InterruptedException {
      try {
        Answer answer = new Answer();
        return answer.show(
            link().ask(DaemonRequest.Verb.STATUS, invocation.workingFolder(), List.of(), answer));
      } catch (DaemonException e) {
        if (e.kind() == DaemonException.Kind.HUNG || e.kind() == DaemonException.Kind.UNUSABLE) {
          throw new ProjectException(e.getMessage() + " 'lazy stop' ends it.", e);
        }
        return say("No daemon is running for %s.", ExitCode.FINDINGS);
      }
    }
  }

  @Command(name = "logs", description = "Print the log of the project's daemon.")
  public final class Logs implements Callable<Integer> {
    @Option(
        names = {"-f", "--follow"},
        description = "Go on printing as it grows.")
    boolean follow;

    @Override
    public Integer call() throws ProjectException, InterruptedException {
      if (!follow && !Files.isRegularFile(home().log())) {
        return say("No daemon has run for %s yet.", ExitCode.OK);
      }
      String shown = "";
      do {
        String log = ReferencedFiles.textOf(home().log());
        invocation.terminal().print(log.startsWith(shown) ? log.substring(shown.length()) : log);
        shown = log;
        Thread.sleep(follow ? FOLLOW_MILLIS : 0);
      } while (follow);
      return ExitCode.OK;
    }
  }

  /** A short answer, shown when it is whole. */
  private final class Answer implements ResponseHandler {
    private final ByteArrayOutputStream out = new ByteArrayOutputStream();
    private final ByteArrayOutputStream err = new ByteArrayOutputStream();

    @Override
    public void out(byte[] bytes) {
      out.writeBytes(bytes);
    }

    @Override
    public void err(byte[] bytes) {
      err.writeBytes(bytes);
    }

    int show(int code) throws ProjectException {
      err.toString(UTF_8).lines().forEach(invocation.terminal()::printError);
      invocation.terminal().print(out.toString(UTF_8));
      return code;
    }
  }
}
