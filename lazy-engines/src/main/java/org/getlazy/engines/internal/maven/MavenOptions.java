package org.getlazy.engines.internal.maven;

import static java.util.Objects.requireNonNull;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.getlazy.core.internal.files.ProjectFolder;
import org.getlazy.core.internal.files.ReferencedFiles;

/**
 * What Maven would be told without any argument, by {@code .mvn}, variables and the user's
 * settings.
 *
 * @param profiles ids; one that is turned off starts with {@code !} or {@code -}
 * @param files where this was read, whether or not they exist
 */
record MavenOptions(
    Properties system, Properties user, List<String> profiles, Path repository, List<Path> files) {
  private static final Pattern PROPERTY =
      Pattern.compile("(?<!\\S)(?:-D\\s*|--define[\\s=]+)([^\\s=]+)(?:=(\"[^\"]*\"|\\S*))?");
  private static final Pattern PROFILES =
      Pattern.compile("(?<!\\S)(?:-P\\s*|--activate-profiles[\\s=]+)(\\S+)");
  private static final Pattern LOCAL_REPOSITORY =
      Pattern.compile("<localRepository>\\s*([^<]*[^<\\s])\\s*</localRepository>");
  private static final Pattern REFERENCE = Pattern.compile("\\$\\{([^}]+)}");

  /** The options of a run in this folder. */
  static MavenOptions of(Path folder) {
    Map<String, String> environment = System.getenv();
    Path top =
        ProjectFolder.foldersUp(folder, requireNonNull(folder.getRoot()))
            .filter(above -> Files.isDirectory(above.resolve(".mvn")))
            .findFirst()
            .orElse(folder);
    Properties system = new Properties();
    system.putAll(System.getProperties());
    environment.forEach((name, value) -> system.setProperty("env." + name, value));
    system.setProperty("maven.multiModuleProjectDirectory", top.toString());
    system.setProperty("session.rootDirectory", top.toString());
    Stream.of("user.dir", "session.executionRootDirectory", "session.topDirectory")
        .forEach(name -> system.setProperty(name, folder.toString()));
    system.putAll(properties(environment.getOrDefault("MAVEN_OPTS", ""), system));

    Path config = top.resolve(".mvn/maven.config");
    String arguments =
        ReferencedFiles.textOf(config).replaceAll("(?m)^#.*", "")
            + " "
            + environment.getOrDefault("MAVEN_ARGS", "");
    Properties user = properties(arguments, system);
    List<String> profiles = new ArrayList<>();
    PROFILES
        .matcher(arguments)
        .results()
        .forEach(ids -> profiles.addAll(List.of(ids.group(1).split(","))));

    Path home = Path.of(system.getProperty("user.home"), ".m2");
    Path settings = home.resolve("settings.xml");
    Matcher configured =
        LOCAL_REPOSITORY.matcher(ReferencedFiles.textOf(settings).replaceAll("(?s)<!--.*?-->", ""));
    String usual =
        configured.find()
            ? fill(configured.group(1), system)
            : home.resolve("repository").toString();
    String repository =
        user.getProperty("maven.repo.local", system.getProperty("maven.repo.local", usual));
    return new MavenOptions(
        system, user, profiles, folder.resolve(repository).normalize(), List.of(config, settings));
  }

  private static Properties properties(String arguments, Properties known) {
    Properties properties = new Properties();
    Matcher property = PROPERTY.matcher(arguments);
    while (property.find()) {
      String value = property.group(2) == null ? "true" : property.group(2).replace("\"", "");
      properties.setProperty(property.group(1), fill(value, known));
    }
    return properties;
  }

  private static String fill(String text, Properties known) {
    return REFERENCE
        .matcher(text)
        .replaceAll(
            name -> Matcher.quoteReplacement(known.getProperty(name.group(1), name.group())));
  }
}
