package org.getlazy.tools.internal.install;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.maven.model.Activation;
import org.apache.maven.model.ActivationFile;
import org.apache.maven.model.ActivationOS;
import org.apache.maven.model.ActivationProperty;
import org.apache.maven.model.building.DefaultModelBuilderFactory;
import org.apache.maven.model.profile.DefaultProfileActivationContext;
import org.apache.maven.model.profile.ProfileSelector;
import org.apache.maven.settings.Mirror;
import org.apache.maven.settings.Profile;
import org.apache.maven.settings.Repository;
import org.apache.maven.settings.Settings;
import org.apache.maven.settings.building.DefaultSettingsBuilderFactory;
import org.apache.maven.settings.building.DefaultSettingsBuildingRequest;
import org.apache.maven.settings.building.SettingsBuildingException;
import org.apache.maven.settings.building.SettingsProblem;
import org.apache.maven.settings.crypto.DefaultSettingsDecrypter;
import org.apache.maven.settings.crypto.DefaultSettingsDecryptionRequest;
import org.apache.maven.settings.crypto.SettingsDecryptionResult;
import org.getlazy.core.internal.files.FileNames;
import org.sonatype.plexus.components.cipher.DefaultPlexusCipher;
import org.sonatype.plexus.components.sec.dispatcher.DefaultSecDispatcher;

/**
 * What Maven would know outside any project: the settings of the user and of an installation, and
 * the options in {@code MAVEN_OPTS} and {@code MAVEN_ARGS}.
 */
final class MavenSettings {
  private static final String VALUE = "((?:\"[^\"]*\"|\\S)+)";

  private final String arguments;
  private final Path workingFolder;
  private final Properties properties = new Properties();
  private final Settings settings;
  private final boolean decrypted;

  MavenSettings(InstallerCalls calls) throws InstallException, IOException {
    Map<String, String> environment = calls.environment();
    arguments = environment.getOrDefault("MAVEN_ARGS", "");
    workingFolder = calls.scratch().resolve(environment.getOrDefault("PWD", ""));
    properties.putAll(System.getProperties());
    environment.forEach((name, value) -> properties.setProperty("env." + name, value));
    options(environment.getOrDefault("MAVEN_OPTS", "") + " " + arguments, "-D", "--define")
        .map(definition -> definition.split("=", 2))
        .forEach(parts -> properties.setProperty(parts[0], parts.length > 1 ? parts[1] : "true"));
    settings = read(calls);
    String security = userFolder().resolve("settings-security.xml").toString();
    SettingsDecryptionResult plain =
        new DefaultSettingsDecrypter(
                new DefaultSecDispatcher(
                    new DefaultPlexusCipher(),
                    Map.of(),
                    properties.getProperty("settings.security", security)))
            .decrypt(new DefaultSettingsDecryptionRequest(settings));
    settings.setServers(plain.getServers());
    settings.setProxies(plain.getProxies());
    decrypted = plain.getProblems().isEmpty();
  }

  private static Stream<String> options(String text, String brief, String full) {
    return Pattern.compile("(?<!\\S)(?:%s\\s*|%s[\\s=]+)%s".formatted(brief, full, VALUE))
        .matcher(text)
        .results()
        .map(option -> option.group(1).replace("\"", ""));
  }

  private Path userFolder() {
    return Path.of(properties.getProperty("user.home"), ".m2");
  }

  private Settings read(InstallerCalls calls) throws InstallException, IOException {
    Optional<Path> named = namedFile("-gs", "--global-settings");
    Optional<Path> global = named.isPresent() ? named : ofInstallation(calls);
    Path user = namedFile("-s", "--settings").orElse(userFolder().resolve("settings.xml"));
    try {
      Settings read =
          new DefaultSettingsBuilderFactory()
              .newInstance()
              .build(
                  new DefaultSettingsBuildingRequest()
                      .setUserSettingsFile(user.toFile())
                      .setGlobalSettingsFile(global.map(Path::toFile).orElse(null))
                      .setSystemProperties(properties))
              .getEffectiveSettings();
      if (global.isEmpty()) {
        read.addMirror(plainHttpBlocker());
      }
      return read;
    } catch (SettingsBuildingException e) {
      // The parser's own words quote the file, which holds passwords.
      SettingsProblem problem =
          e.getProblems().stream()
              .min(Comparator.comparing(SettingsProblem::getSeverity))
              .orElseThrow();
      throw new InstallException(
          "Maven's settings cannot be read%s. Correct %s%s."
              .formatted(
                  problem.getException() == null ? ": " + problem.getMessage() : "",
                  problem.getSource(),
                  problem.getLineNumber() > 0 ? ", at line " + problem.getLineNumber() : ""),
          e);
    }
  }

  /** Without the file that the user names, a download would go around their mirror. */
  private Optional<Path> namedFile(String brief, String full) throws InstallException {
    Optional<Path> file = options(arguments, brief, full).findFirst().map(workingFolder::resolve);
    if (file.isPresent() && !Files.isRegularFile(file.get())) {
      throw new InstallException(
          "MAVEN_ARGS names %s, which does not exist. Correct that.".formatted(file.get()));
    }
    return file;
  }

  /** Of the Maven on the PATH, in MAVEN_HOME, or that a project's wrapper has downloaded. */
  private Optional<Path> ofInstallation(InstallerCalls calls) throws IOException {
    List<Path> homes = new ArrayList<>();
    calls
        .find("mvn")
        .map(mvn -> FileNames.real(mvn).resolve("../..").normalize())
        .ifPresent(homes::add);
    Optional.ofNullable(calls.environment().get("MAVEN_HOME")).map(Path::of).ifPresent(homes::add);
    Path wrappers = userFolder().resolve("wrapper/dists");
    if (homes.isEmpty() && Files.isDirectory(wrappers)) {
      try (Stream<Path> files = Files.find(wrappers, 5, (file, any) -> file.endsWith("bin/mvn"))) {
        files
            .max(Comparator.naturalOrder())
            .ifPresent(mvn -> homes.add(mvn.resolve("../..").normalize()));
      }
    }
    // Homebrew keeps the installation in libexec.
    return homes.stream()
        .flatMap(home -> Stream.of(home, home.resolve("libexec")))
        .map(home -> home.resolve("conf/settings.xml"))
        .filter(Files::isRegularFile)
        .findFirst();
  }

  /** Every installation of Maven has this in its settings. */
  private static Mirror plainHttpBlocker() {
    Mirror blocker = new Mirror();
    blocker.setId("maven-default-http-blocker");
    blocker.setMirrorOf("external:http:*");
    blocker.setUrl("http://blocked.invalid/");
    blocker.setBlocked(true);
    return blocker;
  }

  /** With the passwords in plain text. */
  Settings effective() {
    return settings;
  }

  /** False if a password is still encrypted. Maven minds that only once a server refuses it. */
  boolean isDecrypted() {
    return decrypted;
  }

  Properties properties() {
    return properties;
  }

  boolean isOffline() {
    return settings.isOffline() || arguments.matches("(?s)(?:.*\\s)?(?:-o|--offline)(?:\\s.*)?");
  }

  Path localRepository() {
    String configured = properties.getProperty("maven.repo.local", settings.getLocalRepository());
    return configured == null || configured.isEmpty()
        ? userFolder().resolve("repository")
        : workingFolder.resolve(configured);
  }

  /** Those of the active profiles, where a later profile comes first. */
  List<Repository> repositories() {
    List<String> active = new ArrayList<>(settings.getActiveProfiles());
    List<String> inactive = new ArrayList<>();
    options(arguments, "-P", "--activate-profiles")
        .flatMap(ids -> Stream.of(ids.split(",")))
        .forEach(
            id -> (id.matches("[!-].*") ? inactive : active).add(id.replaceFirst("^[!+?-]+", "")));
    List<Repository> repositories = new ArrayList<>();
    for (org.apache.maven.model.Profile chosen :
        new Selectors()
            .selector()
            .getActiveProfiles(
                settings.getProfiles().stream().map(MavenSettings::conditionsOf).toList(),
                new DefaultProfileActivationContext()
                    .setActiveProfileIds(active)
                    .setInactiveProfileIds(inactive)
                    .setSystemProperties(properties),
                problem -> {})) {
      Profile profile = requireNonNull(settings.getProfilesAsMap().get(chosen.getId()));
      // Most tools are the dependencies of a plug-in.
      repositories.addAll(0, profile.getPluginRepositories());
      repositories.addAll(0, profile.getRepositories());
    }
    return repositories;
  }

  /** Maven's factory gives its profile selector only to a subclass. */
  private static final class Selectors extends DefaultModelBuilderFactory {
    ProfileSelector selector() {
      return newProfileSelector();
    }
  }

  /** The selector takes the profiles of a POM, which are other classes with the same fields. */
  private static org.apache.maven.model.Profile conditionsOf(Profile profile) {
    var copy = new org.apache.maven.model.Profile();
    copy.setId(profile.getId());
    copy.setSource("settings.xml");
    var from = profile.getActivation();
    if (from == null) {
      return copy;
    }
    Activation to = new Activation();
    copy.setActivation(to);
    to.setActiveByDefault(from.isActiveByDefault());
    to.setJdk(from.getJdk());
    if (from.getProperty() != null) {
      to.setProperty(new ActivationProperty());
      to.getProperty().setName(from.getProperty().getName());
      to.getProperty().setValue(from.getProperty().getValue());
    }
    if (from.getOs() != null) {
      to.setOs(new ActivationOS());
      to.getOs().setName(from.getOs().getName());
      to.getOs().setFamily(from.getOs().getFamily());
      to.getOs().setArch(from.getOs().getArch());
      to.getOs().setVersion(from.getOs().getVersion());
    }
    if (from.getFile() != null) {
      to.setFile(new ActivationFile());
      to.getFile().setExists(from.getFile().getExists());
      to.getFile().setMissing(from.getFile().getMissing());
    }
    return copy;
  }
}
