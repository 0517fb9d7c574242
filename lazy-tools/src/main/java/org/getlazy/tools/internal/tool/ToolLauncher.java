package org.getlazy.tools.internal.tool;

import java.nio.charset.Charset;
import java.nio.file.Path;
import org.getlazy.core.engine.EngineException;
import org.getlazy.tools.internal.process.Command;
import org.getlazy.tools.internal.process.ProcessResult;

/**
 * Runs a tool's commands in place of a new process for each. A kept process cannot change its
 * folder, so the commands name their files by absolute paths.
 */
public interface ToolLauncher {
  /** The path that stands for a command's first word. It need not exist. */
  Path program(String name);

  /** Like {@link ProcessResult#run(Command, byte[], Charset)}. */
  ProcessResult run(Command command, byte[] input, Charset charset)
      throws EngineException, InterruptedException;
}
