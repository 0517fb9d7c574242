package org.getlazy.cli.internal.command;

/** What the process tells its caller. */
public final class ExitCode {
  public static final int OK = 0;
  public static final int FINDINGS = 1;

  /** lazy could not do the whole job, whatever it found. */
  public static final int INCOMPLETE = 2;

  public static final int INTERRUPTED = 130;

  private ExitCode() {}
}
