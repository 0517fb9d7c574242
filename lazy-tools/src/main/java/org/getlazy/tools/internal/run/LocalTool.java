package org.getlazy.tools.internal.run;

import java.nio.file.Path;
import org.getlazy.core.engine.Engine;
import org.getlazy.core.engine.MissingToolException;

/** An engine that drives a tool which the user installs. */
public interface LocalTool extends Engine {
  /** The tool that files in this folder would get. It runs nothing, so it is quick. */
  Path locate(Path folder) throws MissingToolException;

  default boolean isInstalledFor(Path folder) {
    try {
      locate(folder);
      return true;
    } catch (MissingToolException missing) {
      return false;
    }
  }

  @Override
  default boolean readsEnvironment() {
    return true;
  }
}
