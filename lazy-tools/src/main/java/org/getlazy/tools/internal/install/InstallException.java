package org.getlazy.tools.internal.install;

/** A tool cannot be installed. The message names the cause and the remedy. */
public final class InstallException extends Exception {
  private static final long serialVersionUID = 1L;

  InstallException(String message) {
    super(message);
  }

  InstallException(String message, Throwable cause) {
    super(message, cause);
  }

  static InstallException damaged(ToolPackage tool) {
    return new InstallException(
        "Its entry in lazy.lock is damaged. Restore the file from git, or run 'lazy install --upgrade %s'."
            .formatted(tool.shortName()));
  }

  static InstallException wrongHash(ToolPackage tool, String details) {
    return new InstallException(
        "A download does not have the hash that it should have, so it is not used. Check your mirror, and the changes to lazy.lock. If the package is meant to differ, run 'lazy install --upgrade %s'.%s"
            .formatted(tool.shortName(), details));
  }
}
