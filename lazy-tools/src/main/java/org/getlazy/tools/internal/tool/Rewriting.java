package org.getlazy.tools.internal.tool;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.getlazy.core.runtime.Settings;

/**
 * How a tool gives a file's text as it should be.
 *
 * @param formats present if that is the answer of its command, so that the tool is a formatter
 * @param fixCommand for a linter, the command that fixes files in place; may be empty
 */
public record Rewriting(Optional<Answer> formats, List<String> fixCommand) {
  /** Where a formatter puts the text. */
  public enum Answer {
    STDOUT,
    IN_PLACE
  }

  static Rewriting read(Settings settings, boolean stdin) {
    boolean declared = "formatter".equals(settings.section("meta").value("role").orElse(""));
    Optional<Answer> formats =
        settings
            .choice("formats", List.of("stdout", "in_place"))
            .map(name -> Answer.valueOf(name.toUpperCase(Locale.ROOT)))
            .or(() -> Optional.of(Answer.STDOUT).filter(any -> declared && stdin));
    if (declared && formats.isEmpty() && !settings.has("formats")) {
      // With a wrong guess, every file would pass for formatted.
      settings.error(
          "run",
          "Say where this formatter puts the text: 'formats: stdout' or 'formats: in_place'.");
    } else if (formats.equals(Optional.of(Answer.IN_PLACE)) && stdin) {
      settings.error("formats", "A formatter that reads standard input needs 'formats: stdout'.");
    } else if (formats.equals(Optional.of(Answer.STDOUT))
        && ToolDefinition.has(settings.strings("run"), ToolDefinition.FILES)) {
      settings.error(
          "formats",
          "Standard output holds one file's text. Use \"{file}\", or 'formats: in_place'.");
    }
    List<String> fixCommand = settings.strings("rewrite");
    if (!fixCommand.isEmpty()
        && !ToolDefinition.has(fixCommand, ToolDefinition.FILES)
        && !ToolDefinition.has(fixCommand, ToolDefinition.FILE)) {
      settings.error("rewrite", "'rewrite' needs \"{files}\" or \"{file}\", for the files to fix.");
    }
    return new Rewriting(formats, fixCommand);
  }
}
