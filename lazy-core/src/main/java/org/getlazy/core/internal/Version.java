package org.getlazy.core.internal;

/** lazy's own version. */
public final class Version {
  public static final String NUMBER = Resources.text(Version.class, "version.txt").strip();

  private Version() {}
}
