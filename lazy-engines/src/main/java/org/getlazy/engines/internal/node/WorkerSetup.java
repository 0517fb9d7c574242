package org.getlazy.engines.internal.node;

import java.nio.file.Path;
import java.util.Optional;

/**
 * What files must share to go to the same worker.
 *
 * @param node the program
 * @param installation the real folder of the tool's package
 */
record WorkerSetup(Path node, Path installation, Path workingFolder, Optional<Path> flatConfig) {
  WorkerSetup startingIn(Path folder) {
    return new WorkerSetup(node, installation, folder, flatConfig);
  }
}
