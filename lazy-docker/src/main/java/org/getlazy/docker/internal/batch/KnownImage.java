package org.getlazy.docker.internal.batch;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.getlazy.core.internal.Resources;
import org.getlazy.core.internal.json.JsonValues;
import org.getlazy.docker.internal.settings.ImageName;
import org.jspecify.annotations.Nullable;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.Yaml;
import org.yaml.snakeyaml.constructor.SafeConstructor;

/**
 * What lazy knows of an image beyond what it declares.
 *
 * @param name the tool's, without a vendor or a version
 * @param entry from {@code known-images.yaml}, which describes the keys; empty for other images
 */
record KnownImage(String name, Map<String, @Nullable Object> entry) {
  private static final Map<String, @Nullable Object> ENTRIES =
      JsonValues.asMap(parseYaml(Resources.text(KnownImage.class, "known-images.yaml")));
  private static final Pattern VENDOR = Pattern.compile("^(?:.*/)?(?:codeclimate|codacy)-");
  private static final Pattern VERSION = Pattern.compile("-?(?:python3|\\d+)$");

  /** The manifest's name is asked too, since a team may keep an image under a name of its own. */
  static KnownImage of(Contract contract, ImageName image, Optional<String> declaredName) {
    List<String> names =
        Stream.concat(
                Stream.of(image.repository()).filter(VENDOR.asPredicate()), declaredName.stream())
            .map(name -> VENDOR.matcher(name.toLowerCase(Locale.ROOT)).replaceFirst(""))
            .map(name -> VERSION.matcher(name).replaceFirst(""))
            .toList();
    for (String name : names) {
      for (Object entry : JsonValues.asList(ENTRIES.get(contract.key()))) {
        KnownImage known = new KnownImage(name, JsonValues.asMap(entry));
        if (known.list("names").contains(name)) {
          return known;
        }
      }
    }
    return new KnownImage(names.isEmpty() ? "" : names.get(0), Map.of());
  }

  static @Nullable Object parseYaml(String text) {
    return new Yaml(new SafeConstructor(new LoaderOptions())).load(text);
  }

  /** Returns the value at a key with dots, such as {@code config.extensions}. */
  static @Nullable Object at(@Nullable Object mapping, String key) {
    return CodeClimateIssue.at(mapping, key.split("\\.", -1));
  }

  boolean has(String key) {
    return entry.containsKey(key);
  }

  List<String> list(String key) {
    return JsonValues.asTexts(entry.get(key));
  }

  Optional<String> text(String key) {
    return JsonValues.asText(entry.get(key));
  }

  /** Returns the value in the engine's section of the key that this entry names. */
  Optional<Object> setting(String key, Map<String, @Nullable Object> section) {
    return text(key).map(path -> at(section, path));
  }

  Optional<List<String>> languages() {
    return Optional.of(list("languages")).filter(names -> !names.isEmpty());
  }

  boolean lints() {
    return !Objects.equals(entry.get("lints"), false);
  }
}
