package org.getlazy.tools.internal.install;

import java.io.IOException;
import java.nio.file.Path;

/** Drives one ecosystem's own installer, for one tool. */
interface Installer {
  /** Asks the registry for the exact packages and their hashes. */
  LockEntry resolve(ToolPackage wanted) throws InstallException, IOException, InterruptedException;

  /**
   * Fills an empty folder with exactly these packages. The entry may come from a project's file, so
   * each line is checked before an installer sees it.
   */
  void install(LockEntry entry, Path folder)
      throws InstallException, IOException, InterruptedException;
}
