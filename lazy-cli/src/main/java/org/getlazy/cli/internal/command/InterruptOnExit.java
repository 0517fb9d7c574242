package org.getlazy.cli.internal.command;

/**
 * While open, Ctrl-C or SIGTERM cancels this thread's analysis and stops the engines before the JVM
 * ends.
 */
public final class InterruptOnExit implements AutoCloseable {
  private final Thread hook;
  private final Runnable stopEngines;

  public InterruptOnExit(Runnable stopEngines) {
    this.stopEngines = stopEngines;
    Thread worker = Thread.currentThread();
    this.hook =
        new Thread(
            () -> {
              worker.interrupt();
              stopEngines.run();
            },
            "lazy-stop");
    Runtime.getRuntime().addShutdownHook(hook);
  }

  /** Stops the engines first, so that a signal during the stop still waits for it. */
  @Override
  public void close() {
    stopEngines.run();
    try {
      Runtime.getRuntime().removeShutdownHook(hook);
    } catch (IllegalStateException ignored) {
      // The JVM is already ending, and the hook is running.
    }
  }
}
