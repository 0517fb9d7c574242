package org.getlazy.docker.internal.engine;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.getlazy.core.internal.json.JsonValues.asMap;
import static org.getlazy.core.internal.json.JsonValues.asText;

import java.util.LinkedHashMap;
import java.util.Map;
import org.getlazy.core.engine.EngineException;
import org.getlazy.core.internal.json.Json;
import org.getlazy.docker.internal.settings.ImageName;
import org.jspecify.annotations.Nullable;

/** Reads declarations of helper containers, which have one shape in a label and in the config. */
public final class HelperImages {
  static final String LABEL = "org.getlazy.lazy.engine.image-metadata.json";
  static final String KEY = "helper_containers";

  private HelperImages() {}

  /** From helper id to image. */
  public static Map<String, ImageName> ofLabels(Map<String, String> labels) throws EngineException {
    try {
      return labels.containsKey(LABEL)
          ? of(Json.parseObject(labels.get(LABEL).getBytes(UTF_8)).get(KEY))
          : Map.of();
    } catch (Json.MalformedException e) {
      throw new EngineException(
          "The label %s %s. Write it as {\"%s\": {\"ID\": {\"image\": \"NAME\"}}}."
              .formatted(LABEL, e.getMessage(), KEY),
          e);
    }
  }

  static Map<String, ImageName> of(@Nullable Object declared) throws EngineException {
    if (declared != null && !(declared instanceof Map)) {
      throw new EngineException("'%s' must map each helper's id to {image: NAME}.".formatted(KEY));
    }
    Map<String, ImageName> images = new LinkedHashMap<>();
    for (Map.Entry<String, @Nullable Object> helper : asMap(declared).entrySet()) {
      String image =
          asText(asMap(helper.getValue()).get("image"))
              .orElseThrow(
                  () ->
                      new EngineException(
                          "The helper '%s' has no image. Write it as {image: NAME}."
                              .formatted(helper.getKey())));
      images.put(helper.getKey(), name(image));
    }
    return images;
  }

  static ImageName name(String image) throws EngineException {
    return ImageName.parse(image)
        .orElseThrow(() -> new EngineException(ImageName.complaint(image)));
  }
}
