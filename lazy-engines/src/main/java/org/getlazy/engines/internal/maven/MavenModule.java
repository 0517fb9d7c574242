package org.getlazy.engines.internal.maven;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.maven.model.Build;
import org.apache.maven.model.BuildBase;
import org.apache.maven.model.Model;
import org.apache.maven.model.ModelBase;
import org.apache.maven.model.Plugin;
import org.apache.maven.model.PluginContainer;
import org.apache.maven.model.Profile;
import org.apache.maven.model.building.ModelBuildingResult;
import org.jspecify.annotations.Nullable;

/** One POM of a build, with its parents, profiles and properties applied. */
public final class MavenModule {
  /** Maven fills these in only when it runs a plug-in. */
  private static final Pattern PARENT_FOLDER =
      Pattern.compile("\\$\\{(?:project\\.)?((?:parent\\.)+)basedir}");

  private final ModelBuildingResult result;
  private final Model model;
  private final MavenOptions options;

  /** The POM as it is written, then its parents. Only the project's own have a file. */
  private final List<Model> lineage = new ArrayList<>();

  private final List<Model> projectPoms;

  MavenModule(ModelBuildingResult result, MavenOptions options) {
    this.result = result;
    this.model = result.getEffectiveModel();
    this.options = options;
    List<String> ids = result.getModelIds();
    // The last one is Maven's own super POM.
    ids.subList(0, ids.size() - 1).forEach(id -> lineage.add(result.getRawModel(id)));
    this.projectPoms = lineage.stream().filter(pom -> pom.getPomFile() != null).toList();
  }

  Model model() {
    return model;
  }

  List<Path> projectPoms() {
    return projectPoms.stream().map(pom -> pom.getPomFile().toPath()).toList();
  }

  public Path pom() {
    return model.getPomFile().toPath();
  }

  public Path folder() {
    return requireNonNull(pom().getParent());
  }

  /** Whether it only lists modules or serves as a parent. */
  public boolean hasPomPackaging() {
    return "pom".equals(model.getPackaging());
  }

  /** The coordinates of a parent that could not be read, so that its settings are lacking. */
  public Optional<String> missingParent() {
    return lineage.stream()
        .filter(LocalRepository::isStandIn)
        .map(pom -> String.join(":", pom.getGroupId(), pom.getArtifactId(), pom.getVersion()))
        .findFirst();
  }

  public Optional<String> property(String name) {
    return Stream.of(options.user(), options.system(), model.getProperties())
        .flatMap(properties -> Optional.ofNullable(properties.getProperty(name)).stream())
        .findFirst();
  }

  /** Fills in the expressions that are left once the POM is read. */
  String evaluate(String text) {
    return PARENT_FOLDER
        .matcher(text)
        .replaceAll(
            expression -> {
              int level = expression.group(1).length() / "parent.".length();
              return Matcher.quoteReplacement(
                  level < projectPoms.size()
                      ? projectPoms.get(level).getProjectDirectory().toString()
                      : expression.group());
            });
  }

  public Path sourceFolder(boolean tests) {
    Build build = model.getBuild();
    return Path.of(tests ? build.getTestSourceDirectory() : build.getSourceDirectory());
  }

  public Path outputFolder(boolean tests) {
    Build build = model.getBuild();
    return Path.of(tests ? build.getTestOutputDirectory() : build.getOutputDirectory());
  }

  public Path buildFolder() {
    return Path.of(model.getBuild().getDirectory());
  }

  /** Its own folder, and then those of its parents in the project. */
  public List<Path> folders() {
    return projectPoms.stream().map(pom -> pom.getProjectDirectory().toPath()).toList();
  }

  /** The source folder, and those that the helper plug-in adds during a build. */
  public List<Path> sourceFoldersInBuild(boolean tests) {
    List<Path> folders = new ArrayList<>(List.of(sourceFolder(tests)));
    plugin("build-helper-maven-plugin")
        .ifPresent(
            helper ->
                helper.executionsOf(tests ? "add-test-source" : "add-source").stream()
                    .flatMap(id -> helper.parameters(id).list("sources").stream())
                    .forEach(name -> folders.add(folder().resolve(name).normalize())));
    return folders;
  }

  public List<Path> resourceFolders(boolean tests) {
    return (tests ? model.getBuild().getTestResources() : model.getBuild().getResources())
        .stream()
            .filter(resource -> resource.getDirectory() != null)
            .map(resource -> Path.of(resource.getDirectory()))
            .toList();
  }

  /**
   * The plug-in as a goal on the command line gets it, or else as the site does. Empty if a parent
   * from outside the project does no more than fix its version.
   */
  public Optional<MavenPlugin> plugin(String artifactId) {
    Build build = model.getBuild();
    Optional<Plugin> reported = reported(model, artifactId);
    Optional<Plugin> managed =
        find(build.getPluginManagement(), artifactId)
            .filter(
                plugin ->
                    plugin.getConfiguration() != null
                        || reported.isPresent()
                        || isNamedByProject(artifactId));
    return find(build, artifactId)
        .or(() -> managed)
        .or(() -> reported)
        .map(plugin -> new MavenPlugin(this, plugin));
  }

  /** Whether one of the project's own POMs names the plug-in, outside profiles that are off. */
  boolean isNamedByProject(String artifactId) {
    return result.getModelIds().stream()
        .filter(id -> projectPoms.contains(result.getRawModel(id)))
        .anyMatch(
            id ->
                declared(result.getRawModel(id), result.getRawModel(id).getBuild(), artifactId)
                        .isPresent()
                    || result.getActivePomProfiles(id).stream()
                        .anyMatch(
                            profile ->
                                declared(profile, profile.getBuild(), artifactId).isPresent()));
  }

  /** The first of the project's profiles that sets the plug-in up, and not just to skip it. */
  Optional<String> profileWith(String artifactId) {
    return projectPoms.stream()
        .flatMap(pom -> pom.getProfiles().stream())
        .filter(
            profile ->
                declared(profile, profile.getBuild(), artifactId)
                    .filter(
                        plugin ->
                            !new MavenPlugin(this, plugin).parameters("").flag("skip", "", false))
                    .isPresent())
        .map(Profile::getId)
        .findFirst();
  }

  private static Optional<Plugin> declared(
      ModelBase section, @Nullable BuildBase build, String artifactId) {
    return find(build, artifactId)
        .or(() -> find(build == null ? null : build.getPluginManagement(), artifactId))
        .or(() -> reported(section, artifactId));
  }

  private static Optional<Plugin> find(@Nullable PluginContainer plugins, String artifactId) {
    return Stream.ofNullable(plugins)
        .flatMap(container -> container.getPlugins().stream())
        .filter(plugin -> artifactId.equals(plugin.getArtifactId()))
        .findFirst();
  }

  private static Optional<Plugin> reported(ModelBase section, String artifactId) {
    return Stream.ofNullable(section.getReporting())
        .flatMap(reporting -> reporting.getPlugins().stream())
        .filter(report -> artifactId.equals(report.getArtifactId()))
        .findFirst()
        .map(
            report -> {
              Plugin plugin = new Plugin();
              plugin.setArtifactId(artifactId);
              plugin.setVersion(report.getVersion());
              plugin.setConfiguration(report.getConfiguration());
              return plugin;
            });
  }
}
