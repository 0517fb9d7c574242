package org.getlazy.cli.internal.command;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedOutputStream;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintStream;
import java.io.Writer;
import java.util.Map;
import org.getlazy.core.ProjectListener;
import org.getlazy.core.internal.text.Words;
import org.getlazy.core.internal.text.WorkflowCommands;
import org.getlazy.core.model.Analysis;
import org.getlazy.project.ProjectException;

/** Standard output and standard error in UTF-8, and a progress bar that gets out of their way. */
public final class Terminal {
  private static final String ERASE_LINE = "\r\033[K";
  private static final int BAR_WIDTH = 24;

  private final OutputStream bytesOut;
  private final Writer out;
  private final PrintStream err;
  private final boolean coloured;
  private final boolean showsProgress;
  private boolean barVisible;

  public Terminal(OutputStream out, OutputStream err, boolean coloured, boolean showsProgress) {
    this.bytesOut = new BufferedOutputStream(showsProgress ? new BelowProgressBar(out) : out);
    this.out = new OutputStreamWriter(bytesOut, UTF_8);
    this.err = new PrintStream(err, true, UTF_8);
    this.coloured = coloured;
    this.showsProgress = showsProgress;
  }

  /**
   * With colour and progress where they can be shown.
   *
   * @param terminals holds "out" and "err" for the streams that are terminals
   */
  public static Terminal of(
      OutputStream out, OutputStream err, String terminals, Map<String, String> environment) {
    boolean capable = !"dumb".equals(environment.get("TERM"));
    boolean colour =
        capable && terminals.contains("out") && environment.getOrDefault("NO_COLOR", "").isEmpty();
    return new Terminal(out, err, colour, capable && terminals.contains("err"));
  }

  /** Standard output, for a protocol that is not lines of text. */
  public OutputStream bytesOut() {
    return bytesOut;
  }

  /** Standard output as text. It is buffered. */
  public Writer out() {
    return out;
  }

  /** Whether standard output may have ANSI colours. */
  public boolean isColoured() {
    return coloured;
  }

  /** Writes a command's whole result. */
  public void print(String text) throws ProjectException {
    try {
      out.write(text);
      out.flush();
    } catch (IOException e) {
      throw new ProjectException("Cannot write to standard output: " + Words.reason(e) + ".", e);
    }
  }

  /** Prints a line that is already safe for a terminal. */
  public synchronized void printError(String line) {
    hideProgress();
    err.print(WorkflowCommands.escape(line) + "\n");
  }

  public ProjectListener progressBar() {
    return new ProjectListener() {
      @Override
      public void analyzed(Analysis analysis) {
        // The reports show the findings.
      }

      @Override
      public void progress(int done, int total) {
        showProgress(done, total);
      }
    };
  }

  private synchronized void showProgress(int done, int total) {
    if (showsProgress && done < total) {
      int filled = (int) ((long) BAR_WIDTH * done / total);
      err.print(
          ERASE_LINE
              + "Checking ["
              + "=".repeat(filled)
              + " ".repeat(BAR_WIDTH - filled)
              + "] "
              + done
              + "/"
              + total);
      barVisible = true;
    }
  }

  public synchronized void hideProgress() {
    if (barVisible) {
      err.print(ERASE_LINE);
      barVisible = false;
    }
  }

  /** Erases the progress bar before any output reaches the screen. */
  private final class BelowProgressBar extends FilterOutputStream {
    BelowProgressBar(OutputStream screen) {
      super(screen);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
      hideProgress();
      super.out.write(bytes, offset, length);
    }
  }
}
