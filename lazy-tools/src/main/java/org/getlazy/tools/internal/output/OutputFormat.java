package org.getlazy.tools.internal.output;

import java.util.List;
import org.getlazy.core.internal.json.Json;

/** One way in which tools print findings. Thread-safe. */
@FunctionalInterface
interface OutputFormat {
  /** Throws if the text is not in this format. The message continues "its output". */
  List<ReportedFinding> parse(String output) throws Json.MalformedException;
}
