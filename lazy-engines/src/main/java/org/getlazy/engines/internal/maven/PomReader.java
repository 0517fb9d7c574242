package org.getlazy.engines.internal.maven;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.maven.model.Model;
import org.apache.maven.model.building.DefaultModelBuilderFactory;
import org.apache.maven.model.building.DefaultModelBuildingRequest;
import org.apache.maven.model.building.ModelBuilder;
import org.apache.maven.model.building.ModelBuildingException;
import org.apache.maven.model.building.ModelBuildingRequest;
import org.apache.maven.model.building.ModelBuildingResult;
import org.apache.maven.model.building.ModelCache;
import org.apache.maven.model.building.ModelProblem;
import org.apache.maven.model.building.ModelProblemCollector;
import org.apache.maven.model.validation.ModelValidator;
import org.getlazy.core.engine.EngineException;
import org.getlazy.core.internal.text.Words;
import org.jspecify.annotations.Nullable;

/** Has Maven's model builder apply a POM's parents, profiles and properties. Not thread-safe. */
final class PomReader {
  private static final int MESSAGE_LENGTH = 300;

  private final ModelBuilder builder =
      new DefaultModelBuilderFactory().newInstance().setModelValidator(new NoValidation());
  private final ModelCache cache = new MapCache();
  private final MavenOptions options;
  private final LocalRepository repository;

  /** Under a missing parent a POM lacks versions, and Maven would refuse it. */
  private static final class NoValidation implements ModelValidator {
    @Override
    public void validateRawModel(
        Model model, ModelBuildingRequest request, ModelProblemCollector problems) {
      // That is for Maven to judge.
    }

    @Override
    public void validateEffectiveModel(
        Model model, ModelBuildingRequest request, ModelProblemCollector problems) {
      // That is for Maven to judge.
    }
  }

  private static final class MapCache implements ModelCache {
    private final Map<String, Object> entries = new HashMap<>();

    @Override
    public void put(String group, String artifact, String version, String tag, Object data) {
      entries.put(String.join(":", group, artifact, version, tag), data);
    }

    @Override
    public @Nullable Object get(String group, String artifact, String version, String tag) {
      return entries.get(String.join(":", group, artifact, version, tag));
    }
  }

  PomReader(MavenOptions options, LocalRepository repository) {
    this.options = options;
    this.repository = repository;
  }

  /**
   * Reads a POM, with further profiles turned on.
   *
   * @throws EngineException with Maven's words for what is wrong
   */
  ModelBuildingResult read(Path pom, List<String> profiles) throws EngineException {
    List<String> active = new ArrayList<>(profiles);
    List<String> inactive = new ArrayList<>();
    for (String id : options.profiles()) {
      (id.matches("[!-].*") ? inactive : active).add(id.replaceFirst("^[!+?-]+", ""));
    }
    try {
      return builder.build(
          new DefaultModelBuildingRequest()
              .setPomFile(pom.toFile())
              .setModelResolver(repository)
              .setModelCache(cache)
              .setValidationLevel(ModelBuildingRequest.VALIDATION_LEVEL_MINIMAL)
              .setActiveProfileIds(active)
              .setInactiveProfileIds(inactive)
              .setSystemProperties(options.system())
              .setUserProperties(options.user()));
    } catch (ModelBuildingException e) {
      String problem =
          e.getProblems().stream()
              .filter(one -> one.getSeverity() != ModelProblem.Severity.WARNING)
              .map(ModelProblem::getMessage)
              .findFirst()
              .orElse(Words.rootCause(e));
      throw new EngineException(Words.shorten(problem.replaceAll("\\s+", " "), MESSAGE_LENGTH), e);
    } catch (RuntimeException e) {
      // The builder relies on the validation that is turned off, as for a parent with no version.
      throw new EngineException("it is not a valid POM", e);
    }
  }
}
