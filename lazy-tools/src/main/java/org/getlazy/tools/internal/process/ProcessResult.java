package org.getlazy.tools.internal.process;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.getlazy.core.engine.EngineException;
import org.getlazy.core.internal.Memory;
import org.getlazy.core.internal.cache.CacheFolder;
import org.getlazy.core.internal.text.Words;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The exit code and output of a program that has ended. */
public record ProcessResult(int exitCode, String stdout, String stderr) {
  private static final Logger LOG = LoggerFactory.getLogger(ProcessResult.class);
  private static final int MAX_MEGABYTES = Memory.megabytesUpTo(64);
  private static final int QUOTED_LENGTH = 600;

  /** How long to wait for output after the exit, since a child may keep the pipe open. */
  private static final long DRAIN_MILLIS = 2_000;

  /** Runs the command. An interruption, or too much output, ends its whole process tree. */
  public static ProcessResult run(Command command, byte[] input)
      throws EngineException, InterruptedException {
    return run(command, input, UTF_8);
  }

  /** Like {@link #run(Command, byte[])}, for a program whose standard output has this encoding. */
  public static ProcessResult run(Command command, byte[] input, Charset charset)
      throws EngineException, InterruptedException {
    Optional<CacheFolder> cache = holdCache(command);
    try {
      return runToEnd(command, input, charset);
    } finally {
      cache.ifPresent(CacheFolder::close);
    }
  }

  private static Optional<CacheFolder> holdCache(Command command) throws InterruptedException {
    try {
      return command.cache().isPresent()
          ? Optional.of(CacheFolder.shared(command.cache().get()))
          : Optional.empty();
    } catch (IOException noLock) {
      LOG.debug("The cache of {} cannot be locked, so nothing evicts it", command, noLock);
      return Optional.empty();
    }
  }

  private static ProcessResult runToEnd(Command command, byte[] input, Charset charset)
      throws EngineException, InterruptedException {
    ProcessTree tree = ProcessTree.start(command);
    boolean finished = false;
    try {
      Capture out = new Capture(tree, tree.process().getInputStream());
      Capture err = new Capture(tree, tree.process().getErrorStream());
      List<Thread> readers = List.of(ProcessTree.pump(out), ProcessTree.pump(err));
      ProcessTree.pump(() -> writeInput(tree.process(), input));
      int code = tree.process().waitFor();
      for (Thread reader : readers) {
        reader.join(DRAIN_MILLIS);
      }
      finished = readers.stream().noneMatch(Thread::isAlive);
      if (out.isFull() || err.isFull()) {
        throw new EngineException(
            "%s printed more than %d MB. Exclude generated files, or turn off its noisiest rules."
                .formatted(command, MAX_MEGABYTES));
      }
      return new ProcessResult(code, out.bytes.toString(charset), err.bytes.toString(UTF_8));
    } finally {
      if (finished) {
        tree.unregister();
      } else {
        tree.kill();
      }
    }
  }

  /** Like {@link #run} with a time limit, for commands that run outside the pipeline. */
  public static ProcessResult runWithin(Command command, Duration limit)
      throws EngineException, InterruptedException {
    FutureTask<ProcessResult> task = new FutureTask<>(() -> run(command, new byte[0]));
    Thread thread = ProcessTree.pump(task);
    try {
      return task.get(limit.toMillis(), TimeUnit.MILLISECONDS);
    } catch (ExecutionException e) {
      throw new EngineException(String.valueOf(requireNonNull(e.getCause()).getMessage()), e);
    } catch (TimeoutException e) {
      throw new EngineException(
          "%s did not answer within %s.".formatted(command, Words.duration(limit)), e);
    } finally {
      thread.interrupt();
      thread.join();
    }
  }

  private static void writeInput(Process process, byte[] input) {
    try (OutputStream in = process.getOutputStream()) {
      in.write(input);
    } catch (IOException unread) {
      LOG.trace("A program ended before it read its input", unread);
    }
  }

  /** Returns the output, to append to a message. Long output keeps its start and its end. */
  public String outputExcerpt() {
    String text = (stdout.strip() + "\n" + stderr.strip()).strip();
    if (text.length() > 2 * QUOTED_LENGTH) {
      // Cut between words, since half a secret would not be masked.
      text =
          Words.quote(text, QUOTED_LENGTH)
              + "\n…"
              + text.substring(text.length() - QUOTED_LENGTH).replaceFirst("^\\S*", "");
    }
    return text.isEmpty() ? " It printed nothing." : " It printed:\n" + text;
  }

  private static final class Capture implements Runnable {
    final ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    private final ProcessTree tree;
    private final InputStream stream;

    Capture(ProcessTree tree, InputStream stream) {
      this.tree = tree;
      this.stream = stream;
    }

    boolean isFull() {
      return bytes.size() > MAX_MEGABYTES << 20;
    }

    @Override
    public void run() {
      byte[] buffer = new byte[16_384];
      try (stream) {
        for (int length = stream.read(buffer); length >= 0; length = stream.read(buffer)) {
          bytes.write(buffer, 0, length);
          if (isFull()) {
            tree.kill();
            return;
          }
        }
      } catch (IOException closed) {
        LOG.trace("A pipe closed", closed);
      }
    }
  }
}
