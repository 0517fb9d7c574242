package org.getlazy.e2e.install;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import org.getlazy.cli.testing.Cli;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The user's Maven settings apply to an install, on a machine that has no Maven. */
@Tag("slow")
class MavenRepositoriesIT {
  /** Maven's own --encrypt-master-password and --encrypt-password made these of "open-sesame". */
  private static final String MASTER = "{iB1rfC1TH3QHL5nkTZxCPWEAxjFHMiWK0nR5orgoaPU=}";

  private static final String PASSWORD = "{Ec8jEs+AXjYHzFeXM2oKmPa/QKrfQT491pFU6HGIAWc=}";
  private static final String BASIC =
      "Basic " + Base64.getEncoder().encodeToString("me:open-sesame".getBytes(UTF_8));

  @TempDir Path root;
  @TempDir Path home;
  private Cli cli;
  private LoopbackRegistry registry;
  private LoopbackRegistry empty;
  private int machines;

  @BeforeEach
  void setUp() throws Exception {
    registry = new LoopbackRegistry(home);
    empty = new LoopbackRegistry(home);
    registry.publish("maven", "1.0.0", "1.0.0");
    cli =
        new Cli(root)
            .write("a.in", "text\n")
            .write(
                "lazy.yaml",
                InstallToolsIT.CONFIG.formatted("maven: 'test.tiny:tinylint', version: 1.0.0"));
    cli.environment.clear();
    cli.environment.putAll(
        Map.of(
            "HOME", home.toString(), "PATH", home + "/bin", "MAVEN_OPTS", "-Duser.home=" + home));
  }

  @AfterEach
  void tearDown() {
    registry.close();
    empty.close();
  }

  private static String mirror(LoopbackRegistry to) {
    return "<mirrors><mirror><id>m</id><mirrorOf>*</mirrorOf><url>%s/maven</url></mirror></mirrors>"
        .formatted(to.url());
  }

  private void settings(String file, String content) throws IOException {
    new Cli(home).write(file, "<settings>" + content + "</settings>");
  }

  /** Installs into an empty cache, with these settings of the user. Returns what was printed. */
  private String install(int code, String settings) throws IOException {
    settings(".m2/settings.xml", settings);
    machines++;
    cli.environment.put("XDG_CACHE_HOME", home + "/cache" + machines);
    Cli.Result result = cli.run("install");
    assertThat(result.code()).as(result.toString()).isEqualTo(code);
    return result.err() + result.out();
  }

  private String emptyRepository() {
    return "<localRepository>${user.home}/repository" + machines + "</localRepository>";
  }

  @Test
  void loginsMayBeEncryptedOrHeaders() throws IOException {
    registry.requiredHeader = Map.entry("Authorization", BASIC);
    String login =
        "<servers><server><id>m</id><username>me</username><password>%s</password></server></servers>"
            .formatted(PASSWORD);
    assertThat(install(2, mirror(registry) + login))
        .contains("The registry refused the request", "cannot be decrypted");
    new Cli(home)
        .write(
            ".m2/settings-security.xml",
            "<settingsSecurity><master>" + MASTER + "</master></settingsSecurity>");
    assertThat(install(0, mirror(registry) + login)).doesNotContain("sesame");

    registry.requiredHeader = Map.entry("Job-Token", "a token");
    cli.environment.put("TOKEN", "a token");
    install(
        0,
        mirror(registry)
            + emptyRepository()
            + "<servers><server><id>m</id><configuration><httpHeaders><property><name>Job-Token</name><value>${env.TOKEN}</value></property></httpHeaders></configuration></server></servers>");
  }

  @Test
  void aProxyGetsTheRequestsAndItsLogin() throws IOException {
    registry.requiredHeader = Map.entry("Proxy-Authorization", BASIC);
    install(
        0,
        mirror(empty)
            + "<proxies><proxy><host>127.0.0.1</host><port>%s</port><username>me</username><password>open-sesame</password></proxy></proxies>"
                .formatted(registry.url().replaceFirst(".*:", "")));
    assertThat(empty.requests).hasValue(0);
  }

  @Test
  void offlineUsesOnlyTheLocalRepository() throws IOException {
    String own = mirror(registry) + "<localRepository>" + home + "/own</localRepository>";
    assertThat(install(2, own + "<offline>true</offline>"))
        .contains("cannot be reached", "offline mode");
    assertThat(registry.requests).hasValue(0);
    install(0, own);
    assertThat(home.resolve("own/test/tiny/tinydep/1.0.0/tinydep-1.0.0.jar")).exists();
    registry.close();
    install(0, own + "<offline>true</offline>");
    assertThat(install(2, mirror(registry))).contains("cannot be reached");
  }

  @Test
  void onlyActiveProfilesAddRepositories() throws IOException {
    String profile =
        "<profile><id>%1$s</id><activation>%2$s</activation><repositories><repository><id>%1$s</id><url>%3$s/maven</url></repository></repositories></profile>";
    String profiles =
        "<activeProfiles><activeProfile>central</activeProfile></activeProfiles><profiles>"
            + profile.formatted("central", "", empty.url())
            + profile.formatted(
                "work", "<property><name>env.AT_WORK</name></property>", registry.url())
            + "</profiles>";
    assertThat(install(2, profiles)).contains("The registry has no such version");
    assertThat(registry.requests).hasValue(0);
    cli.environment.put("MAVEN_ARGS", "-B -Pwork");
    install(0, profiles + emptyRepository());
    cli.environment.remove("MAVEN_ARGS");
    cli.environment.put("AT_WORK", "1");
    install(0, profiles + emptyRepository());
  }

  @Test
  void theSettingsOfAnInstallationApplyUnderTheUsers() throws IOException {
    // If the installation's settings were not read, this would keep the test on loopback.
    String fallback =
        "<activeProfiles><activeProfile>p</activeProfile></activeProfiles><profiles><profile><id>p</id><repositories><repository><id>central</id><url>%s/maven</url></repository></repositories></profile></profiles>"
            .formatted(empty.url());
    settings("maven/conf/settings.xml", mirror(registry));
    new Cli(home).write("maven/bin/mvn", "#!/bin/sh\nexit 1\n");
    assertThat(home.resolve("maven/bin/mvn").toFile().setExecutable(true)).isTrue();
    Files.createSymbolicLink(
        Files.createDirectory(home.resolve("bin")).resolve("mvn"), home.resolve("maven/bin/mvn"));
    install(0, fallback + emptyRepository());
    assertThat(install(2, mirror(empty))).contains("test.tiny:tinylint");
    assertThat(install(2, "\n<servers><server><password>sesame</server>"))
        .contains("Correct " + home.resolve(".m2/settings.xml") + ", at line 2.")
        .doesNotContain("sesame");
  }

  @Test
  void aJarThatDiffersFromTheRegistrysChecksumIsNotLocked() throws IOException {
    registry.put("/maven/test/tiny/tinydep/1.0.0/tinydep-1.0.0.jar.sha1", "0".repeat(40));
    assertThat(install(2, mirror(registry))).contains("does not have the hash");
    assertThat(root.resolve("lazy.lock")).doesNotExist();
  }

  @Test
  void anInterruptDoesNotWaitForTheRegistry() throws Exception {
    registry.downloadsGo = new CountDownLatch(1);
    FutureTask<String> run = new FutureTask<>(() -> install(130, mirror(registry)));
    Thread thread = new Thread(run);
    thread.start();
    assertThat(registry.downloadAsked.await(1, TimeUnit.MINUTES)).isTrue();
    thread.interrupt();
    run.get();
    assertThat(home.resolve("cache1/lazy/installed").toFile().listFiles(File::isDirectory))
        .isEmpty();
  }

  @Test
  void parentPomsAndAPlugInsDefaultDecideOnTheVersion() throws IOException {
    cli.write("lazy.yaml", "version: 1\nengines:\n  checkstyle:\n")
        .write(".mvn/maven.config", "-Dmaven.repo.local=" + home + "/own")
        .write("src/main/java/A.java", "class A {}\n")
        .write(
            "pom.xml",
            "<project><modelVersion>4.0.0</modelVersion><artifactId>a</artifactId>"
                + parent("parent")
                + "</project>");
    assertThat(install(2, mirror(registry)))
        .contains("Cannot download parent 1.", "run 'mvn validate'")
        .endsWith("1 tool is still missing. lazy.lock is as it was.\n");

    String plugin = "<artifactId>maven-checkstyle-plugin</artifactId><version>3.99</version>";
    registry.pom("test.tiny", "parent", "1", "<packaging>pom</packaging>" + parent("top"));
    registry.pom(
        "test.tiny",
        "top",
        "1",
        "<packaging>pom</packaging><build><plugins><plugin>"
            + plugin
            + "</plugin></plugins></build>");
    registry.pom(
        "org.apache.maven.plugins",
        "maven-checkstyle-plugin",
        "3.99",
        "<properties><checkstyleVersion>10.99</checkstyleVersion></properties><dependencies><dependency><groupId>com.puppycrawl.tools</groupId><artifactId>checkstyle</artifactId><version>${checkstyleVersion}</version></dependency></dependencies>");
    registry.jar("com.puppycrawl.tools", "checkstyle", "10.99", "", Map.of("a", ""));
    install(0, mirror(registry));
    assertThat(root.resolve("lazy.lock"))
        .content()
        .contains("maven com.puppycrawl.tools:checkstyle 10.99\n");
  }

  @Test
  void aJarThatTheLocalRepositoryHasIsLockedAllTheSame() throws IOException {
    cli.write("lazy.yaml", "version: 1\nengines:\n  google-java-format:\n")
        .write(".mvn/maven.config", "-Dmaven.repo.local=" + home + "/.m2/repository")
        .write("A.java", "class A {}\n");
    String tested =
        install(2, mirror(registry)).replaceFirst("(?s)Installing \\S+ (\\S+)\\.\n.*", "$1");
    registry.jar("com.google.googlejavaformat", "google-java-format", tested, "", Map.of("a", ""));
    install(0, mirror(registry));
    Files.delete(root.resolve("lazy.lock"));
    assertThat(install(0, mirror(registry))).contains("Commit lazy.lock");
    assertThat(cli.run("doctor").out()).contains(".jar (pinned by lazy.lock)");
  }

  private static String parent(String name) {
    return "<parent><groupId>test.tiny</groupId><artifactId>"
        + name
        + "</artifactId><version>1</version></parent>";
  }
}
