package org.getlazy.docker.internal.batch;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.github.dockerjava.api.command.InspectImageResponse;
import com.github.dockerjava.api.model.ContainerConfig;
import com.github.dockerjava.api.model.ExposedPort;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.getlazy.core.engine.EngineException;
import org.getlazy.core.internal.files.Folders;
import org.getlazy.core.internal.files.TemporaryPath;
import org.getlazy.core.internal.language.FileLanguage;
import org.getlazy.core.internal.text.Words;
import org.getlazy.core.model.Finding;
import org.getlazy.core.model.SourceFile;
import org.getlazy.docker.internal.engine.DockerSession;
import org.getlazy.docker.internal.settings.DockerSettings;
import org.getlazy.docker.internal.settings.ImageName;

/** Tests an image against Code Climate's or Codacy's contract, for {@code lazy engine test}. */
public final class ImageTrial implements AutoCloseable {
  private final DockerSession session;
  private final ImageName image;
  private final BatchContainers containers;

  /** Is called when each part of the test ends. */
  public interface Listener {
    void tried(String part, List<String> violations);

    /** The run on samples was left out, since none is in one of the image's languages. */
    void lackedSamples(List<String> languages);
  }

  /** Pulls the image if it is missing. */
  public ImageTrial(ImageName image, Map<String, String> environment)
      throws EngineException, InterruptedException {
    this.session = new DockerSession(environment, DockerSettings::defaults);
    this.image = image;
    this.containers = new BatchContainers(session.open(this), "test");
    containers.docker().images().require(image);
  }

  /** The contracts whose manifest the image has. */
  public List<Contract> claimed() throws EngineException {
    List<Contract> found = new ArrayList<>();
    if (!containers.read(image, "/engine.json", any -> true).isEmpty()) {
      found.add(Contract.CODECLIMATE);
    }
    if (!containers.read(image, CodacyDocs.FOLDER, CodacyDocs.PATTERNS::equals).isEmpty()) {
      found.add(Contract.CODACY);
    }
    return found;
  }

  /** Returns the lowest port that the image exposes, where it would serve the lazy protocol. */
  public Optional<Integer> port() throws EngineException {
    return Optional.ofNullable(containers.docker().images().inspect(image).getConfig())
        .map(ContainerConfig::getExposedPorts)
        .stream()
        .flatMap(Stream::of)
        .map(ExposedPort::getPort)
        .min(Comparator.naturalOrder());
  }

  /**
   * Runs all tests. The samples are texts by path, since an image may bring no tests of its own.
   */
  public void run(Contract contract, Map<String, String> samples, Listener listener)
      throws EngineException, InterruptedException, IOException {
    InspectImageResponse found = containers.docker().images().inspect(image);
    listener.tried("size", ImageRules.oversized(contract, found).stream().toList());
    if (contract == Contract.CODACY) {
      codacy(samples, listener);
      return;
    }
    CodeClimateProtocol protocol = CodeClimateSettings.DEFAULTS.open(containers, image);
    listener.tried("manifest", ImageRules.ofCodeClimate(found, protocol.manifest()));
    sample(contract, protocol, samples, listener);
  }

  /** Also mounts a copy of each sample that is not asked for, to see whether the image skips it. */
  private void sample(
      Contract contract, BatchProtocol protocol, Map<String, String> samples, Listener listener)
      throws InterruptedException, IOException {
    List<String> languages =
        protocol
            .languages()
            .or(KnownImage.of(contract, image, protocol.name())::languages)
            .orElse(List.of());
    Map<String, String> own = new TreeMap<>(samples);
    own.entrySet()
        .removeIf(
            file ->
                !FileLanguage.of(SourceFile.of(file.getKey(), file.getValue())).isAnyOf(languages));
    if (own.isEmpty()) {
      listener.lackedSamples(languages);
      return;
    }
    // Codacy asks a tool only about files of its languages. The others may be its configs.
    Map<String, String> asked = contract == Contract.CODACY ? own : samples;
    Map<String, byte[]> mounted = new HashMap<>();
    samples.forEach((path, text) -> mounted.put(path, text.getBytes(UTF_8)));
    asked.forEach((path, text) -> mounted.put("not-asked-for/" + path, text.getBytes(UTF_8)));
    BatchResults results = new BatchResults(BatchResults.inUtf8(asked));
    List<String> violations = attempt(contract, protocol, mounted, asked, results);
    if (!results.others.isEmpty()) {
      violations.add(
          "It reports on files that it was not asked about, such as "
              + results.others.iterator().next()
              + ".");
    }
    int findings = results.findings.values().stream().mapToInt(List::size).sum();
    listener.tried(
        "a run on %s, with %s"
            .formatted(Words.count(asked.size(), "sample"), Words.count(findings, "finding")),
        violations);
  }

  private void codacy(Map<String, String> samples, Listener listener)
      throws EngineException, InterruptedException, IOException {
    Map<String, byte[]> files = containers.read(image, CodacyDocs.FOLDER, any -> true);
    CodacyDocs docs;
    List<CodacyTestCase> cases;
    try {
      docs = CodacyDocs.of(files);
      listener.tried("/docs", ImageRules.ofCodacy(files, docs));
      cases = CodacyTestCase.allIn(files);
    } catch (EngineException e) {
      listener.tried("/docs", List.of(e.getMessage()));
      return;
    }
    sample(
        Contract.CODACY,
        new CodacyProtocol(new CodacySettings(Optional.empty(), Map.of(), ""), docs),
        samples,
        listener);
    for (CodacyTestCase one : cases) {
      Map<String, byte[]> sources = new HashMap<>();
      files.keySet().stream()
          .filter(path -> path.startsWith(one.folder()))
          .forEach(path -> sources.put(path.substring(one.folder().length()), files.get(path)));
      Map<String, String> texts = new TreeMap<>();
      one.files()
          .forEach(path -> texts.put(path, new String(requireNonNull(sources.get(path)), UTF_8)));
      BatchResults results = new BatchResults(BatchResults.inUtf8(texts));
      List<String> violations =
          attempt(
              Contract.CODACY, new CodacyProtocol(one.settings(), docs), sources, texts, results);
      violations.addAll(compare(one, results));
      listener.tried("/docs/" + one.name(), violations);
    }
  }

  private static List<String> compare(CodacyTestCase one, BatchResults results) {
    List<String> found = new ArrayList<>();
    results.findings.forEach(
        (path, findings) -> {
          for (Finding finding : findings) {
            String rule = String.valueOf(finding.ruleId());
            String level = String.valueOf(finding.extra().get("level"));
            if (one.withMessages()) {
              found.add(
                  CodacyTestCase.describe(path, finding.line(), rule, level, finding.message()));
            } else if (one.settings().patterns().orElseThrow().containsKey(rule)) {
              found.add(CodacyTestCase.describe(path, finding.line(), rule, level, ""));
            }
          }
        });
    results.failures.forEach(
        (path, why) ->
            found.add(CodacyTestCase.describeError(path, why.substring(why.indexOf(": ") + 2))));
    List<String> missing = new ArrayList<>(one.expected());
    found.removeIf(missing::remove);
    return Stream.concat(
            missing.stream().map(result -> "Missing: " + result),
            found.stream().sorted().map(result -> "Unexpected: " + result))
        .toList();
  }

  /**
   * Runs the image and continues after a bad item, so that all violations are reported together.
   */
  private List<String> attempt(
      Contract contract,
      BatchProtocol protocol,
      Map<String, byte[]> others,
      Map<String, String> texts,
      BatchResults results)
      throws InterruptedException, IOException {
    Map<String, String> violations = new LinkedHashMap<>();
    try (TemporaryPath project =
            new TemporaryPath(Files.createTempDirectory(Folders.temporary(), "lazy-trial"));
        ProjectMirror mirror = new ProjectMirror(project.path(), session.environment())) {
      for (Map.Entry<String, byte[]> file : others.entrySet()) {
        Path place = project.path().resolve(file.getKey());
        Files.createDirectories(requireNonNull(place.getParent()));
        Files.write(place, file.getValue());
      }
      BatchProtocol.Reader strict = protocol.reader(mirror, results);
      try {
        containers.run(
            Sandbox.defaults(contract, image),
            protocol.prepare(mirror, BatchResults.inUtf8(texts)),
            item -> {
              try {
                strict.accept(item);
              } catch (EngineException e) {
                violations.putIfAbsent(e.getMessage().split(": ", 2)[0], "It " + e.getMessage());
              }
            },
            line -> {},
            System.nanoTime());
      } catch (EngineException e) {
        violations.put("", "It " + e.getMessage());
      }
      if (strict instanceof CodacyOutput output) {
        output.deviations.forEach(deviation -> violations.put(deviation, deviation));
      }
    }
    return new ArrayList<>(violations.values());
  }

  @Override
  public void close() {
    containers.close();
    session.close(this);
  }
}
