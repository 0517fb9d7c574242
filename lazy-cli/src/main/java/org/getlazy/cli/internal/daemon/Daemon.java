package org.getlazy.cli.internal.daemon;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.channels.SocketChannel;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import org.getlazy.cli.internal.client.DaemonHome;
import org.getlazy.cli.internal.client.DaemonRequest;
import org.getlazy.cli.internal.client.Frames;
import org.getlazy.core.internal.DaemonThreads;
import org.getlazy.core.internal.text.Words;
import org.getlazy.monitoring.internal.log.ConsoleLog;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Serves one project's clients until it is idle, outdated or out of reach. */
public final class Daemon {
  private static final Logger LOG = LoggerFactory.getLogger(ConsoleLog.PROCESS);
  private static final long TICK_MILLIS = 500;
  private static final Duration UNTIL_TIDYING = Duration.ofSeconds(30);

  private final DaemonHome home;
  private final DaemonLock lock;
  private final Map<String, String> environment;
  private final String build;
  private final CommandRunner commands;
  private final AtomicInteger conversations = new AtomicInteger();
  private final CompletableFuture<String> reasonToEnd = new CompletableFuture<>();

  /** This uses the wall clock, so that a night's sleep counts as idle. */
  private volatile long lastWork = System.currentTimeMillis();

  private volatile boolean tidy;

  public Daemon(
      DaemonHome home, DaemonLock lock, Map<String, String> environment, CommandRunner commands) {
    this.home = home;
    this.lock = lock;
    this.environment = environment;
    this.build = home.build(environment);
    this.commands = commands;
  }

  /** Returns when the last command has ended. */
  public void serve(Duration idleLimit) throws InterruptedException {
    Thread acceptor = DaemonThreads.start("lazy-accept", this::accept);
    while (!reasonToEnd.isDone()) {
      Thread.sleep(TICK_MILLIS);
      tick(idleLimit);
    }
    LOG.info("Stopping: {}", reasonToEnd.join());
    acceptor.join();
    while (conversations.get() > 0) {
      Thread.sleep(TICK_MILLIS);
    }
  }

  @SuppressWarnings(
      "PMD.DoNotCallGarbageCollectionExplicitly") // Nothing else gives an idle heap back.
  private void tick(Duration idleLimit) {
    long idle = conversations.get() > 0 ? 0 : System.currentTimeMillis() - lastWork;
    if (!lock.isReachable()) {
      end("its socket is gone");
    } else if (!build.equals(home.build(environment))) {
      end("lazy was rebuilt, or the project is gone");
    } else if (idle > idleLimit.toMillis()) {
      end("it was idle for " + Words.duration(idleLimit));
    } else if (idle > UNTIL_TIDYING.toMillis() && !tidy) {
      tidy = true;
      System.gc();
    }
  }

  private void end(String reason) {
    reasonToEnd.complete(reason);
    lock.close();
  }

  private void accept() {
    try {
      while (true) {
        SocketChannel client = lock.accept();
        conversations.incrementAndGet();
        DaemonThreads.start("lazy-client", () -> talk(client));
      }
    } catch (IOException e) {
      end("it was told to, or its socket closed");
    }
  }

  private void talk(SocketChannel client) {
    try (client) {
      Frames frames = new Frames(client);
      if (!frames.isWithOwnerOf(home.lock())) {
        LOG.warn("Refused a client that runs as another user");
        return;
      }
      Frames.Frame greeting = frames.read();
      Frames.Frame request = frames.read();
      String expected = new String(greeting.bytes(), UTF_8);
      if (greeting.type() == Frames.RELAY) {
        relayed(frames, expected, DaemonRequest.decode(request.bytes()));
      } else if (greeting.type() == Frames.BUILD && build.equals(expected)) {
        run(frames, DaemonRequest.decode(request.bytes()));
      } else if (greeting.type() == Frames.BUILD) {
        end("a client has another build of lazy, or other Java options");
        frames.write(Frames.OUTDATED);
      }
    } catch (IOException gone) {
      LOG.trace("A client has left", gone);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } finally {
      conversations.decrementAndGet();
    }
  }

  /** A relay knows too little to end a daemon. Once refused, it asks the Java client. */
  private void relayed(Frames frames, String classes, DaemonRequest request)
      throws IOException, InterruptedException {
    if (request.wouldBeSent(classes, home) && build.equals(home.build(request.environment()))) {
      run(frames, request);
    } else {
      frames.write(Frames.OUTDATED);
    }
  }

  /** A status request does not count as work, so it does not keep the daemon alive. */
  private void run(Frames frames, DaemonRequest request) throws IOException, InterruptedException {
    try {
      new ClientSession(frames).run(request, commands);
    } finally {
      if (request.verb() != DaemonRequest.Verb.STATUS) {
        lastWork = System.currentTimeMillis();
        tidy = false;
      }
    }
  }
}
