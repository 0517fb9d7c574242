package org.getlazy.tools.internal.tool;

import static org.getlazy.core.internal.json.JsonValues.asList;
import static org.getlazy.core.internal.json.JsonValues.asMap;
import static org.getlazy.core.internal.json.JsonValues.asTexts;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.getlazy.core.runtime.Settings;
import org.getlazy.tools.internal.discovery.MarkerFile;
import org.getlazy.tools.internal.process.CommandLines;
import org.jspecify.annotations.Nullable;

/**
 * One of the programs that can stand for a tool.
 *
 * @param rewrite its own command to fix files, or none if the tool's applies
 * @param rootMarkers it runs in the nearest folder that has one of these
 * @param ifFiles configs that only this program reads, so that it comes first where one exists
 * @param unlessFiles configs that it cannot read, so that it is not used where only those exist
 */
public record ToolProgram(
    List<String> command,
    List<String> rewrite,
    List<MarkerFile> rootMarkers,
    List<MarkerFile> ifFiles,
    List<MarkerFile> unlessFiles) {
  /** Reads {@code run} and then the {@code fallbacks}, each an argument list or a mapping. */
  static List<ToolProgram> readAll(Settings settings) {
    List<MarkerFile> rootMarkers = MarkerFile.parseAll(settings.strings("root_markers"));
    List<ToolProgram> programs = new ArrayList<>();
    programs.add(
        new ToolProgram(
            CommandLines.read(settings, "run"), List.of(), rootMarkers, List.of(), List.of()));
    for (Object fallback : asList(settings.value("fallbacks").orElse(null))) {
      Map<String, @Nullable Object> keys = asMap(fallback);
      programs.add(
          new ToolProgram(
              asTexts(fallback instanceof Map ? keys.get("run") : fallback),
              asTexts(keys.get("rewrite")),
              keys.containsKey("root_markers") ? markers(keys, "root_markers") : rootMarkers,
              markers(keys, "if_files"),
              markers(keys, "unless_files")));
    }
    return List.copyOf(programs);
  }

  private static List<MarkerFile> markers(Map<String, @Nullable Object> keys, String key) {
    return MarkerFile.parseAll(asTexts(keys.get(key)));
  }

  boolean isAskedFor(Path folder, Path root) {
    return !ifFiles.isEmpty() && MarkerFile.nearest(folder, root, ifFiles).isPresent();
  }

  boolean suits(Path folder, Path root) {
    return unlessFiles.isEmpty()
        || MarkerFile.nearest(folder, root, unlessFiles).isEmpty()
        || isAskedFor(folder, root);
  }
}
