package org.getlazy.docker.internal.batch;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.getlazy.core.engine.EngineException;
import org.getlazy.core.internal.files.RubyGlobs;
import org.getlazy.core.internal.files.TargetFile;
import org.getlazy.core.internal.json.Json;
import org.getlazy.core.internal.json.JsonValues;
import org.getlazy.core.internal.language.Languages;
import org.getlazy.core.internal.text.Words;
import org.getlazy.core.model.Finding;
import org.jspecify.annotations.Nullable;

/**
 * Code Climate's contract.
 *
 * @param manifest the image's {@code /engine.json}, if it has one
 */
record CodeClimateProtocol(
    CodeClimateSettings settings, Optional<Map<String, @Nullable Object>> manifest)
    implements BatchProtocol {
  private static final int QUOTED = 200;

  @Override
  public Optional<List<String>> languages() {
    Object given = manifest.orElse(Map.of()).get("languages");
    List<String> names = given instanceof String one ? List.of(one) : JsonValues.asTexts(given);
    return names.contains("*")
        ? Optional.of(List.of())
        : Optional.of(names).filter(all -> all.stream().anyMatch(Languages::isKnown));
  }

  @Override
  public Optional<String> name() {
    // The name of an engine that is built with lazy's SDK says nothing about its files.
    return JsonValues.asText(manifest.orElse(Map.of()).get("name"))
        .filter(any -> !readsEveryFile());
  }

  @Override
  public boolean readsEveryFile() {
    return Objects.equals(manifest.orElse(Map.of()).get("reads_every_file"), true);
  }

  @Override
  public Map<String, @Nullable Object> section() {
    return settings.section();
  }

  @Override
  public String base() {
    return "";
  }

  @Override
  public boolean reads(String path) {
    return !settings.excluded().excludes(path);
  }

  @Override
  public Map<String, Path> prepare(ProjectMirror mirror, Map<String, TargetFile> files)
      throws IOException {
    mirror.update(files);
    Map<String, @Nullable Object> config = new LinkedHashMap<>(settings.section());
    config.putIfAbsent("channel", "stable");
    config.put("include_paths", includePaths(files.keySet(), mirror.files()));
    // The earliest engines read only this list, and look for each file in it by its whole path.
    config.put(
        "exclude_paths",
        Stream.concat(
                JsonValues.asTexts(config.get("exclude_paths")).stream(),
                mirror.files().stream().filter(path -> !files.containsKey(path)).sorted())
            .toList());
    config.putIfAbsent("debug", null);
    return Map.of(
        Contract.CODECLIMATE.sources,
        mirror.sources(),
        "/config.json",
        mirror.writeBeside("config.json", Json.text(config)));
  }

  /**
   * Lists a folder in place of its files if all of them are wanted. That keeps the list short,
   * since engines put it on a command line.
   */
  static List<String> includePaths(Set<String> wanted, Set<String> all) {
    Set<String> partial =
        all.stream()
            .filter(path -> !wanted.contains(path))
            .flatMap(RubyGlobs::folders)
            .collect(Collectors.toSet());
    return wanted.stream()
        .map(
            path ->
                RubyGlobs.folders(path)
                    .filter(folder -> !partial.contains(folder))
                    .findFirst()
                    .orElse(path))
        .distinct()
        .sorted()
        .toList();
  }

  @Override
  public Reader reader(ProjectMirror mirror, BatchResults results) {
    Map<String, CodePoints> sources = new HashMap<>();
    return item -> {
      Map<String, @Nullable Object> json;
      try {
        json = Json.parseObject(item.getBytes(UTF_8));
      } catch (Json.MalformedException e) {
        throw new EngineException(
            "printed something that %s: %s".formatted(e.getMessage(), Words.quote(item, QUOTED)),
            e);
      }
      CodeClimateIssue issue = new CodeClimateIssue(json);
      results.noteCheck(issue.path(), issue.checkName());
      if (settings.disabledChecks().contains(issue.checkName())) {
        return;
      }
      Optional<String> violation = issue.violation(mirror::has);
      if (violation.isPresent()) {
        throw new EngineException(
            "printed a result that %s: %s".formatted(violation.get(), Words.quote(item, QUOTED)));
      } else if (issue.isMeasurement()) {
        results.measurements.add(issue.measurement());
        return;
      }
      String path = issue.path();
      Optional<TargetFile> file = results.file(path);
      if (file.isPresent()) {
        CodePoints source =
            sources.computeIfAbsent(
                path, any -> new CodePoints(file.get().text(), file.get().marked()));
        Finding finding = issue.finding(source, results.lines(path), settings.severity());
        String fingerprint = String.valueOf(finding.extra().get("fingerprint"));
        if (!settings.excludedFingerprints().contains(fingerprint)) {
          results.add(path, finding);
        }
      }
    };
  }
}
