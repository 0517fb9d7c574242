package org.getlazy.engines.internal.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.ec4j.core.EditorConfigLoader;
import org.ec4j.core.PropertyTypeRegistry;
import org.ec4j.core.Resource;
import org.ec4j.core.ResourcePropertiesService;
import org.ec4j.core.model.EditorConfig;
import org.ec4j.core.model.Version;
import org.ec4j.core.parser.ErrorHandler;
import org.ec4j.core.parser.ParseException;
import org.getlazy.core.engine.EngineException;
import org.getlazy.core.internal.files.Digests;
import org.getlazy.core.internal.text.Words;

/** Reads {@code .editorconfig} files, each again only when it has changed. Thread-safe. */
final class EditorConfigFiles {
  private record Parsed(String stamp, EditorConfig config) {}

  private final Map<Path, Parsed> parsed = new HashMap<>();
  private final ResourcePropertiesService service =
      ResourcePropertiesService.builder()
          .cache(this::load)
          .loader(
              EditorConfigLoader.of(
                  Version.CURRENT,
                  PropertyTypeRegistry.default_(),
                  ErrorHandler.THROW_SYNTAX_ERRORS_IGNORE_OTHERS))
          .keepUnset(true)
          .build();

  /**
   * The properties that apply to a file, with their values as written, since the checker knows only
   * those in lower case.
   */
  synchronized Map<String, String> propertiesOf(Path file) throws EngineException {
    Map<String, String> values = new HashMap<>();
    try {
      service
          .queryProperties(Resource.Resources.ofPath(file, UTF_8))
          .getProperties()
          .forEach(
              (name, property) ->
                  values.put(name, Objects.toString(property.getSourceValue(), "")));
    } catch (IOException | ParseException e) {
      throw new EngineException(
          "An .editorconfig above this file cannot be read: %s. Correct that file."
              .formatted(Words.rootCause(e)),
          e);
    }
    return values;
  }

  private EditorConfig load(Resource resource, EditorConfigLoader loader) throws IOException {
    Path file = Path.of(resource.getPath().toString());
    String stamp = Digests.stamp(file);
    Parsed known = parsed.get(file);
    if (known == null || !known.stamp().equals(stamp)) {
      known = new Parsed(stamp, loader.load(resource));
      parsed.put(file, known);
    }
    return known.config();
  }
}
