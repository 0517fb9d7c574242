package org.getlazy.tools.internal.run;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.getlazy.core.engine.EngineException;
import org.getlazy.core.engine.EngineResult;
import org.getlazy.core.internal.files.FileNames;
import org.getlazy.core.internal.files.TargetFile;
import org.getlazy.core.internal.text.Formatting;
import org.getlazy.tools.internal.tool.FileList;
import org.getlazy.tools.internal.tool.Tool;

/**
 * Gives a tool only the files of its {@link FileList}. It remembers lists, and so serves one call.
 */
final class ListedAnalysis {
  private final Tool tool;
  private final FileChoices choices;
  private final Map<Path, FileList.Listing> earlier;
  private final Map<Path, FileList.Listing> fresh = new HashMap<>();
  private final Map<Path, String> failures = new HashMap<>();

  /**
   * Takes the lists of earlier calls, which are good enough for each keystroke in a listed file.
   */
  ListedAnalysis(Tool tool, FileChoices choices, Map<Path, FileList.Listing> earlier) {
    this.tool = tool;
    this.choices = choices;
    this.earlier = earlier;
  }

  Map<TargetFile, EngineResult> analyze(Tool.RunContext context, List<TargetFile> targets)
      throws InterruptedException {
    Map<TargetFile, EngineResult> results = new HashMap<>();
    for (TargetFile target : targets) {
      results.put(target, analyze(context, target));
    }
    return results;
  }

  private EngineResult analyze(Tool.RunContext context, TargetFile target)
      throws InterruptedException {
    Path folder = FileList.topFolder(tool, context);
    Path file = FileNames.real(target.file());
    boolean saved = target.isSaved();
    FileList.Listing listing = earlier.get(folder);
    if (saved || listing == null || !listing.arguments().containsKey(file)) {
      listOnce(context, folder);
      listing = fresh.get(folder);
    }
    if (listing == null) {
      return EngineResult.failed(requireNonNull(failures.get(folder)));
    }
    // Options from a script may ask for another format than the list's command does.
    if (saved && listing.formatted().contains(file) && context.scriptedOptions().isEmpty()) {
      return EngineResult.empty().withFindings(List.of());
    }
    List<String> arguments = listing.arguments().getOrDefault(file, listing.others().orElse(null));
    if (arguments == null) {
      return ToolAnalysis.EXCLUDED;
    }
    List<String> template =
        context.template().stream()
            .flatMap(word -> FileList.ARGUMENTS.equals(word) ? arguments.stream() : Stream.of(word))
            .toList();
    EngineResult result =
        requireNonNull(
            new ToolAnalysis(
                    tool, context.withTemplate(template), choices, RewriteFixes.Wanted.NONE)
                .analyze(List.of(target), Set.of())
                .get(target));
    // Such a file is tried for the error that cut the list short, but it may be an excluded one.
    boolean mayBeExcluded =
        !listing.arguments().containsKey(file)
            && result.findings().orElse(List.of()).stream().anyMatch(Formatting::isHunk);
    return mayBeExcluded
        ? EngineResult.unchecked("an error kept the tool from listing its files")
        : result;
  }

  private void listOnce(Tool.RunContext context, Path folder) throws InterruptedException {
    if (!fresh.containsKey(folder) && !failures.containsKey(folder)) {
      try {
        FileList.Listing listing = tool.definition().fileList().orElseThrow().list(tool, context);
        fresh.put(folder, listing);
        earlier.put(folder, listing);
      } catch (EngineException e) {
        failures.put(folder, String.valueOf(e.getMessage()));
      }
    }
  }
}
