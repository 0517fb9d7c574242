package org.getlazy.cli.internal.client;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import org.getlazy.core.internal.files.ProjectFile;
import org.getlazy.core.internal.text.TerminalText;
import org.getlazy.core.internal.text.Words;
import org.jspecify.annotations.Nullable;

/** This process's standard streams, for a command that runs in the daemon. */
public final class StandardStreams implements ResponseHandler {
  private final OutputStream out = new FileOutputStream(FileDescriptor.out);
  private final PrintStream err =
      new PrintStream(new FileOutputStream(FileDescriptor.err), true, UTF_8);
  private byte @Nullable [] input;
  private boolean printed;
  private final boolean writesFiles;
  private @Nullable IOException failure;

  /** A command that writes files goes on when standard output fails. relay.pl does the same. */
  public StandardStreams(String... arguments) {
    boolean found = false;
    for (String argument : arguments) {
      found |=
          argument.startsWith("--report")
              || argument.startsWith("--output")
              || argument.startsWith("--fix");
    }
    this.writesFiles = found;
  }

  @Override
  public void out(byte[] bytes) throws IOException {
    printed = true;
    try {
      if (failure == null) {
        out.write(bytes);
      }
    } catch (IOException e) {
      failure =
          new IOException(
              "Cannot write the report to standard output: " + Words.reason(e) + ".", e);
    }
    if (!writesFiles) {
      finish();
    }
  }

  /** Throws the failure of standard output that was put off, if there was one. */
  public void finish() throws IOException {
    if (failure != null) {
      throw failure;
    }
  }

  @Override
  public void err(byte[] bytes) {
    err.write(bytes, 0, bytes.length);
  }

  public void say(String line) {
    err.print(TerminalText.paragraph(line) + "\n");
  }

  /**
   * The input is kept, since the command may have to go to another daemon. Reading one byte past
   * the limit shows that it is too large.
   */
  @Override
  public byte[] input() throws IOException {
    try {
      if (input == null) {
        input = System.in.readNBytes((ProjectFile.MAX_MEGABYTES << 20) + 1);
      }
      return input;
    } catch (IOException e) {
      throw new IOException("Cannot read standard input: " + Words.reason(e) + ".", e);
    }
  }

  public void restoreInput() {
    if (input != null) {
      System.setIn(new ByteArrayInputStream(input));
    }
  }

  @Override
  public boolean isRepeatable() {
    return !printed;
  }
}
