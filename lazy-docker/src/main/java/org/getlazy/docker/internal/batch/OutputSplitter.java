package org.getlazy.docker.internal.batch;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.github.dockerjava.api.model.Frame;
import com.github.dockerjava.api.model.StreamType;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Consumer;
import org.getlazy.core.engine.EngineException;

/** Splits a container's output into items as it arrives, and limits its size. */
final class OutputSplitter implements Consumer<Frame> {
  private static final int MAX_ITEM_BYTES = 16 << 20;
  private static final int KEPT_STDERR_BYTES = 2_000;
  private static final int MAX_LOG_LINE_BYTES = 5_000;

  private final Sandbox sandbox;
  private final BatchProtocol.Reader reader;
  private final ByteArrayOutputStream item = new ByteArrayOutputStream();
  private final Consumer<String> log;
  private final ByteArrayOutputStream logLine = new ByteArrayOutputStream();
  private byte[] lastErrors = new byte[0];
  private long total;
  private volatile Optional<EngineException> refusal = Optional.empty();

  /** The log gets each line of standard error, cut to a length that holds any path. */
  OutputSplitter(Sandbox sandbox, BatchProtocol.Reader reader, Consumer<String> log) {
    this.log = log;
    this.sandbox = sandbox;
    this.reader = reader;
  }

  /** Throws to end the stream if the output is too large or the reader refuses an item. */
  @Override
  public synchronized void accept(Frame frame) {
    byte[] bytes = frame.getPayload();
    try {
      total += bytes.length;
      if (total > sandbox.output()) {
        throw new EngineException(
            "printed more than %d MB. Exclude generated files, or raise its 'max_output'."
                .formatted(sandbox.output() >> 20));
      } else if (frame.getStreamType() == StreamType.STDERR) {
        byte[] joined =
            ByteBuffer.allocate(lastErrors.length + bytes.length)
                .put(lastErrors)
                .put(bytes)
                .array();
        lastErrors =
            Arrays.copyOfRange(
                joined, Math.max(0, joined.length - KEPT_STDERR_BYTES), joined.length);
        splitLog(bytes);
      } else {
        split(bytes);
      }
    } catch (EngineException e) {
      refusal = Optional.of(e);
      throw new IllegalStateException(e);
    }
  }

  private void split(byte[] bytes) throws EngineException {
    int start = 0;
    for (int i = 0; i < bytes.length; i++) {
      if (bytes[i] == sandbox.contract().separator) {
        item.write(bytes, start, i - start);
        start = i + 1;
        endItem();
      }
    }
    item.write(bytes, start, bytes.length - start);
    if (item.size() > MAX_ITEM_BYTES) {
      throw new EngineException(
          "printed more than %d MB without ending a result.".formatted(MAX_ITEM_BYTES >> 20));
    }
  }

  private void splitLog(byte[] bytes) {
    for (byte one : bytes) {
      if (one == '\n') {
        endLogLine();
      } else if (logLine.size() < MAX_LOG_LINE_BYTES) {
        logLine.write(one);
      }
    }
  }

  private void endLogLine() {
    log.accept(logLine.toString(UTF_8).strip());
    logLine.reset();
  }

  private void endItem() throws EngineException {
    String text = item.toString(UTF_8).strip();
    item.reset();
    if (!text.isEmpty()) {
      reader.accept(text);
    }
  }

  Optional<EngineException> refusal() {
    return refusal;
  }

  /** The last item needs no separator. */
  synchronized void finish() throws EngineException {
    endItem();
    endLogLine();
    reader.finish();
  }

  /**
   * Returns the end of standard error, to append to a message. A cut word is dropped, since half a
   * secret would not be masked.
   */
  synchronized String errors() {
    String text = new String(lastErrors, UTF_8);
    String shown =
        (lastErrors.length < KEPT_STDERR_BYTES ? text : text.replaceFirst("^\\S*", "…")).strip();
    return shown.isEmpty() ? "" : "\nIts standard error:\n" + shown;
  }
}
