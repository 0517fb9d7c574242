package org.getlazy.cli.internal.daemon;

import java.io.InputStream;
import java.io.OutputStream;
import org.getlazy.cli.internal.client.DaemonRequest;

/**
 * What a daemon does for its clients. Each command has a thread, which is interrupted to cancel it.
 */
@FunctionalInterface
public interface CommandRunner {
  /** Returns the exit code. */
  int run(DaemonRequest request, InputStream in, OutputStream out, OutputStream err);
}
