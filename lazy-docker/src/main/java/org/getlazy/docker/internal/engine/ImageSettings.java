package org.getlazy.docker.internal.engine;

import static java.util.Objects.requireNonNullElse;
import static org.getlazy.core.internal.json.JsonValues.asText;

import java.nio.file.Path;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.getlazy.core.engine.EngineException;
import org.getlazy.core.engine.EngineOptions;
import org.getlazy.core.internal.files.EngineSources;
import org.getlazy.core.internal.http.BootSettings;
import org.getlazy.core.internal.http.HttpUrls;
import org.getlazy.core.internal.json.Json;
import org.getlazy.core.runtime.EngineDefinition;
import org.getlazy.core.runtime.Settings;
import org.getlazy.docker.internal.settings.ImageName;
import org.jspecify.annotations.Nullable;

/**
 * The section of an {@code image} engine.
 *
 * @param helpers those that the section declares, under {@code labels} or by themselves
 * @param helperTimeout for one command in a helper
 * @param section all of it, for the engine to read through the private API
 */
public record ImageSettings(
    String id,
    ImageName image,
    List<String> command,
    Optional<String> workingFolder,
    Optional<String> user,
    int port,
    List<HostMount> mounts,
    Path root,
    Optional<List<Path>> watched,
    Map<String, String> labels,
    Map<String, String> environment,
    ResourceLimits resources,
    BootSettings boot,
    Map<String, ImageName> helpers,
    Duration helperTimeout,
    Map<String, @Nullable Object> section) {

  private static final int DEFAULT_PORT = 80;

  /** A quoted word, or a run of anything but spaces. */
  private static final Pattern WORD =
      Pattern.compile("\"([^\"]*)\"(?!\\S)|'([^']*)'(?!\\S)|(\\S+)");

  public static Optional<ImageSettings> read(EngineDefinition definition) {
    Settings settings = definition.settings();
    Optional<ImageName> image = image(settings);
    Optional<String> workingFolder = settings.string("working_dir");
    if (workingFolder.filter(folder -> !folder.startsWith("/")).isPresent()) {
      settings.error(
          "working_dir", "'working_dir' must be an absolute path in the container, such as /app.");
    }
    Map<String, String> labels = labels(settings);
    // Read in full even with a bad image name, so that all mistakes show together.
    ImageSettings read =
        new ImageSettings(
            definition.id(),
            image.orElse(new ImageName("", "")),
            command(settings),
            workingFolder,
            settings.string("user"),
            settings.integer("port", 1, HttpUrls.HIGHEST_PORT).orElse(DEFAULT_PORT),
            HostMount.read(settings),
            definition.root(),
            EngineSources.watched(settings),
            labels,
            definition.environment(),
            ResourceLimits.read(settings),
            BootSettings.read(settings),
            helpers(settings, labels),
            settings.seconds("timeout").orElse(EngineOptions.DEFAULT_TIMEOUT),
            settings.toMap());
    return image.map(valid -> read);
  }

  /** Returns empty after reporting an invalid name. */
  public static Optional<ImageName> image(Settings settings) {
    Optional<String> name = settings.string("image");
    Optional<ImageName> image = name.flatMap(ImageName::parse);
    if (name.isPresent() && image.isEmpty()) {
      settings.error("image", ImageName.complaint(name.get()));
    }
    return image;
  }

  public static List<String> command(Settings settings) {
    if (settings.value("command").orElse(null) instanceof String line) {
      return WORD.matcher(line)
          .results()
          .map(
              word ->
                  requireNonNullElse(
                      word.group(1), requireNonNullElse(word.group(2), word.group())))
          .toList();
    }
    return settings.strings("command");
  }

  /** A label whose value is a mapping or list becomes its JSON, so that users need not quote it. */
  private static Map<String, String> labels(Settings settings) {
    Settings section = settings.section("labels");
    Map<String, String> labels = new LinkedHashMap<>();
    for (String key : section.keys()) {
      Optional<Object> value = section.value(key);
      if (value.isPresent()) {
        boolean scalar = asText(value.get()).isPresent();
        labels.put(key, scalar ? section.string(key).orElseThrow() : Json.text(value.get()));
      }
    }
    return labels;
  }

  private static Map<String, ImageName> helpers(Settings settings, Map<String, String> labels) {
    Map<String, ImageName> helpers = new LinkedHashMap<>();
    try {
      helpers.putAll(HelperImages.ofLabels(labels));
    } catch (EngineException e) {
      settings.error("labels", e.getMessage());
    }
    try {
      helpers.putAll(HelperImages.of(settings.value(HelperImages.KEY).orElse(null)));
    } catch (EngineException e) {
      settings.error(HelperImages.KEY, e.getMessage());
    }
    return helpers;
  }

  /** Leaves out the environment and the section, which may hold secrets. */
  @Override
  public String toString() {
    return id + " from " + image;
  }
}
