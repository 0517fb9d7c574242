package org.getlazy.docker.internal.batch;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.getlazy.core.internal.files.TargetFile;
import org.getlazy.core.internal.json.Json;
import org.jspecify.annotations.Nullable;

/**
 * Codacy's protocol. The config goes to {@code /.codacyrc} and, for old tools, to {@code
 * .codacy.json}.
 */
record CodacyProtocol(CodacySettings settings, CodacyDocs docs) implements BatchProtocol {
  private static final String OLD_CONFIG = ".codacy.json";

  @Override
  public Optional<String> name() {
    return Optional.of(docs.name());
  }

  /** The contract has the tool analyse the files that it is given, or report a file error. */
  @Override
  public boolean readsEveryFile() {
    return true;
  }

  @Override
  public Map<String, @Nullable Object> section() {
    return Map.of();
  }

  @Override
  public String base() {
    return settings.folder().isEmpty() ? "" : settings.folder() + "/";
  }

  @Override
  public Optional<List<String>> languages() {
    return docs.languages(settings.patterns().map(Map::keySet).orElse(docs.patterns().keySet()));
  }

  /**
   * An empty list of patterns reads no file, since some tools would take it to mean all patterns.
   */
  @Override
  public boolean reads(String path) {
    return path.startsWith(base())
        && !path.equals(base() + OLD_CONFIG)
        && settings.patterns().filter(Map::isEmpty).isEmpty();
  }

  @Override
  public Map<String, Path> prepare(ProjectMirror mirror, Map<String, TargetFile> given)
      throws IOException {
    Object patterns = settings.patterns().map(CodacyProtocol::patterns).orElse(null);
    List<String> files =
        given.keySet().stream().map(path -> path.substring(base().length())).sorted().toList();
    List<?> tools = List.of(Json.object("name", docs.name(), "patterns", patterns));
    Object options = settings.options().isEmpty() ? null : settings.options();
    String config = Json.text(Json.object("files", files, "tools", tools, "options", options));
    Map<String, TargetFile> withConfig = new HashMap<>(given);
    withConfig.put(base() + OLD_CONFIG, new TargetFile(Path.of(OLD_CONFIG), config));
    mirror.update(withConfig);
    return Map.of(
        Contract.CODACY.sources,
        mirror.sources().resolve(settings.folder()),
        "/.codacyrc",
        mirror.writeBeside("codacyrc", config));
  }

  private static List<?> patterns(Map<String, Map<String, @Nullable Object>> chosen) {
    return chosen.entrySet().stream()
        .map(
            one -> Json.object("patternId", one.getKey(), "parameters", parameters(one.getValue())))
        .toList();
  }

  private static List<?> parameters(Map<String, @Nullable Object> given) {
    return given.entrySet().stream()
        .map(parameter -> Json.object("name", parameter.getKey(), "value", parameter.getValue()))
        .toList();
  }

  @Override
  public CodacyOutput reader(ProjectMirror mirror, BatchResults results) {
    return new CodacyOutput(this, base(), mirror::has, results);
  }
}
