package org.getlazy.engines.internal.maven;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.maven.model.ConfigurationContainer;
import org.apache.maven.model.Dependency;
import org.apache.maven.model.Plugin;
import org.apache.maven.model.PluginExecution;
import org.codehaus.plexus.util.xml.Xpp3Dom;

/** A plug-in as one module sets it up. */
public final class MavenPlugin {
  private final MavenModule module;
  private final Plugin plugin;

  MavenPlugin(MavenModule module, Plugin plugin) {
    this.module = module;
    this.plugin = plugin;
  }

  /** The plug-in itself, as an artifact. */
  Dependency artifact() {
    Dependency artifact = new Dependency();
    artifact.setGroupId(plugin.getGroupId());
    artifact.setArtifactId(plugin.getArtifactId());
    artifact.setVersion(String.valueOf(plugin.getVersion()));
    return artifact;
  }

  List<Dependency> dependencies() {
    return plugin.getDependencies();
  }

  /** The ids of the executions that run the goal as part of the build. */
  public List<String> executionsOf(String goal) {
    return plugin.getExecutions().stream()
        .filter(
            execution ->
                execution.getGoals().contains(goal) && !"none".equals(execution.getPhase()))
        .map(PluginExecution::getId)
        .toList();
  }

  /** The parameters of the execution with this id, if there is one, over those of the plug-in. */
  public PluginParameters parameters(String executionId) {
    Optional<Xpp3Dom> own =
        plugin.getExecutions().stream()
            .filter(execution -> executionId.equals(execution.getId()))
            .findFirst()
            .flatMap(MavenPlugin::configuration);
    return new PluginParameters(
        module,
        Stream.concat(own.stream(), configuration(plugin).stream())
            .reduce(Xpp3Dom::mergeXpp3Dom)
            .orElseGet(() -> new Xpp3Dom("configuration")));
  }

  /** Returns a copy, since merging changes it. */
  private static Optional<Xpp3Dom> configuration(ConfigurationContainer container) {
    return Optional.ofNullable((Xpp3Dom) container.getConfiguration()).map(Xpp3Dom::new);
  }

  /** Absent if Maven is left to take the newest. */
  public Optional<String> version() {
    return Optional.ofNullable(plugin.getVersion());
  }

  /** The parameters of each execution of the goal, or else those that the command line gives it. */
  public List<PluginParameters> runsOf(String goal) {
    List<String> ids = executionsOf(goal);
    return (ids.isEmpty() ? List.of("default-cli") : ids).stream().map(this::parameters).toList();
  }
}
