package org.getlazy.config.internal.reader;

import java.net.URI;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.getlazy.config.internal.model.Config;
import org.getlazy.config.internal.model.ConfiguredEngine;
import org.getlazy.config.internal.model.LogSettings;
import org.getlazy.config.internal.model.MetricStorage;
import org.getlazy.config.internal.model.RepositoryAuth;
import org.getlazy.config.internal.tree.CoreSchema;
import org.getlazy.config.internal.tree.Value.Member;
import org.getlazy.config.internal.yaml.LoadContext;
import org.getlazy.core.internal.http.HttpUrls;
import org.getlazy.core.internal.text.DecodedText;
import org.getlazy.core.internal.text.Secrets;
import org.getlazy.core.internal.text.Suggestions;
import org.getlazy.core.pipeline.Step;

/** Reads the top level of a config. */
public final class ConfigReader {
  private static final String VERSION = "version";
  private static final String PORT = "port";
  private static final int DEFAULT_QUEUE = 1024;
  private static final int MAX_WAITING = 100_000;
  private static final String INTERNAL_PORT = "internal_port";
  private static final int DEFAULT_PORT = 16_827;

  private ConfigReader() {}

  /** Reads the config. The caller must discard it if {@code load} has errors afterwards. */
  public static Config read(
      LoadContext load,
      Section top,
      List<Path> files,
      boolean includesUrls,
      Function<Secrets, String> printer) {
    top.parse(
        VERSION,
        "1, the only version so far",
        text -> CoreSchema.number(text.strip()).filter(number -> number.doubleValue() == 1));
    String id =
        top.parse("id", IdRules.RULE, text -> Optional.of(text).filter(IdRules::isValid))
            .orElse("default");
    Optional<URI> serviceUrl =
        top.parse("service_url", "a URL such as https://lint.example.com", HttpUrls::parseAddress);
    Optional<Integer> port = top.integer(PORT, 1, HttpUrls.HIGHEST_PORT);
    Optional<Integer> internalPort = top.integer(INTERNAL_PORT, 1, HttpUrls.HIGHEST_PORT);
    if (internalPort.isPresent()
        && internalPort.equals(top.has(PORT) ? port : Optional.of(DEFAULT_PORT))) {
      top.error(
          INTERNAL_PORT,
          "'internal_port' and 'port' are both " + internalPort.get() + ". Change one of them.");
    }
    int queue = top.integer("queue", 1, MAX_WAITING).orElse(DEFAULT_QUEUE);
    List<String> exclude = EngineReader.patterns(top, "exclude");
    Charset encoding =
        top.parse(
                "encoding",
                "the name of an encoding, such as windows-1251 or Shift_JIS",
                ConfigReader::charset)
            .orElse(DecodedText.DEFAULT_FALLBACK);
    Optional<RepositoryAuth> repositoryAuth = RepositoryAuthReader.read(load, top);
    MetricStorage metrics = MetricStorage.read(top.section("config").section("metrics"));
    LogSettings logging = LoggingReader.read(top.section("config"));
    Map<String, String> helperImages = helperImages(top.section("helper_containers"));
    Section declared = top.section("engines");
    EngineReader engineReader = new EngineReader(load);
    List<ConfiguredEngine> engines = engineReader.readAll(declared);
    Optional<ConfiguredEngine> ui = engineReader.readUi(top);
    List<String> skip = skip(top, engines);
    boolean strict = top.bool("strict").orElse(false);
    Optional<Step> pipeline = new PipelineReader(load, skip).read(top, declared, engines);
    top.refuseUnknownKeys();
    requireVersion(top);

    Secrets secrets = load.secrets().found();
    return new Config(
        load.root(),
        files,
        includesUrls,
        id,
        serviceUrl,
        port.orElse(DEFAULT_PORT),
        internalPort,
        exclude,
        skip,
        strict,
        encoding,
        repositoryAuth,
        logging,
        metrics,
        queue,
        helperImages,
        engines,
        ui,
        pipeline,
        load.problems().sorted(secrets),
        secrets,
        printer.apply(secrets));
  }

  private static List<String> skip(Section top, List<ConfiguredEngine> engines) {
    List<String> skip = top.strings("skip");
    for (ConfiguredEngine engine : engines) {
      if (skip.stream().anyMatch(engine.id()::equalsIgnoreCase)) {
        top.warn(
            "skip",
            "'%s' is under 'engines' too, so it runs. Remove it from one of the two."
                .formatted(engine.id()));
      }
    }
    return skip;
  }

  private static void requireVersion(Section top) {
    boolean misspelt =
        top.unasked().stream()
            .anyMatch(member -> Suggestions.typoOf(member.key(), List.of(VERSION)).isPresent());
    if (!top.has(VERSION) && !misspelt) {
      top.error(VERSION, "'version' is missing. Start the file with 'version: 1'.");
    }
  }

  private static Optional<Charset> charset(String name) {
    try {
      return Optional.of(Charset.forName(name.strip()));
    } catch (IllegalArgumentException unknown) {
      return Optional.empty();
    }
  }

  private static Map<String, String> helperImages(Section helpers) {
    Map<String, String> images = new LinkedHashMap<>();
    for (Member member : helpers.members()) {
      String id = member.key();
      Section helper = helpers.section(id);
      String image = helper.string("image").orElse("");
      if (image.isBlank()) {
        helper.error("image", "The helper '" + id + "' has no image. Add 'image: NAME'.");
      } else {
        images.put(id, image);
      }
    }
    helpers.warnOfTypos();
    return images;
  }
}
