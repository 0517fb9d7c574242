package org.getlazy.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.getlazy.cli.testing.Cli;
import org.getlazy.cli.testing.Launcher;
import org.getlazy.cli.testing.Manual;
import org.getlazy.core.internal.Version;
import org.getlazy.core.internal.files.ReferencedFiles;
import org.getlazy.core.testing.Prerequisites;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** lazy as users get it, in a home of its own outside the checkout. */
@Timeout(600)
@Tag("slow")
class InstallIT {
  private static final Path ARCHIVE =
      Launcher.CHECKOUT.resolve("lazy-cli/target/lazy-" + Version.NUMBER + ".tar.gz");
  private static final String PIPED =
      "cat '" + Launcher.CHECKOUT.resolve("install.sh") + "' | sh -s -- ";
  private static final Path OUTSIDE =
      Launcher.CHECKOUT.resolve("lazy-end-to-end/src/test/resources/outside");
  private static final Path OWN_JDK = Path.of(System.getProperty("java.home"));

  @TempDir Path home;

  @BeforeEach
  void aProject() throws IOException {
    Prerequisites.require(
        Files.exists(ARCHIVE), "the archive, which -Dquick leaves out without -Pdistribution");
    new Cli(home)
        .write("project/lazy.yaml", "version: 1\n")
        .write("project/A.java", "class A { private int a; }\n")
        .write("project/a.yaml", "a: 1\na: 2\n");
  }

  private Cli.Result shell(String script) throws Exception {
    return Launcher.shell(
        home,
        "unset -f lazy; unset CI LAZY_DAEMON XDG_CACHE_HOME XDG_STATE_HOME; export HOME=$PWD\n"
            + script);
  }

  private String succeed(String script) throws Exception {
    Cli.Result result = shell("set -e\n" + script);
    assertThat(result.code()).as(result.toString()).isZero();
    return result.out();
  }

  private static Path jdk25() throws IOException {
    try (Stream<Path> jdks = Files.list(OWN_JDK.getParent())) {
      Optional<Path> found =
          jdks.filter(
                  jdk ->
                      ReferencedFiles.textOf(jdk.resolve("release")).contains("JAVA_VERSION=\"25"))
              .findFirst();
      Prerequisites.require(found.isPresent(), "a JDK 25 beside " + OWN_JDK);
      return found.orElseThrow();
    }
  }

  /**
   * Through a new daemon, a warm one, none, and the server. Nothing but lazy's own words may be
   * printed.
   */
  private void assertChecksOnBothJdks(String user) throws Exception {
    for (Path jdk : List.of(OWN_JDK, jdk25())) {
      Files.writeString(
          home.resolve("use.sh"),
          """
          export JAVA_HOME='%s' PATH=$HOME/.local/bin:$PATH; cd project; rm -f ../log
          lazy check; lazy check; lazy check --no-daemon --no-cache
          lazy serve --port 0 > ../log 2>&1 &
          n=0; until grep -qs 'Ready, with' ../log || [ $n -gt 900 ]; do n=$((n + 1)); sleep 0.1; done
          curl -s "$(sed -n 's/.*Listening on //p' ../log)/file" --json '{"hostPath": "a.json", "content": "{}"}'
          kill $!; wait
          lazy stop; lazy logs >> ../log
          """
              .formatted(jdk));

      Cli.Result result = shell(user + "sh use.sh");

      assertThat(result.err()).as(jdk.toString()).isEmpty();
      assertThat(result.out().lines())
          .filteredOn(
              line ->
                  line.contains("[pmd-java/UnusedPrivateField]")
                      || line.contains("[yaml/duplicate-key]"))
          .hasSize(6);
      assertThat(result.out()).contains("\"checked\":true").doesNotContain("WARNING", "VM warning");
      assertThat(Files.readAllLines(home.resolve("log")))
          .allMatch(line -> line.matches("\\S+ info: .*"));
    }
  }

  @Test
  void fromTheArchiveWithoutRoot() throws Exception {
    boolean isRoot = "root".equals(System.getProperty("user.name"));
    String user = isRoot ? "setpriv --reuid 65534 --regid 65534 --clear-groups " : "";
    succeed(
        "cp '%s' lazy.tar.gz; tar -xzf lazy.tar.gz; %s"
            .formatted(ARCHIVE, isRoot ? "chown -R 65534 ." : ""));

    assertThat(succeed("cat lazy-*/install.sh | " + user + "sh -s -- lazy.tar.gz"))
        .contains("Installed lazy " + Version.NUMBER, "to your PATH");
    assertThat(succeed(user + "sh lazy-*/install.sh")).contains("Installed");
    assertChecksOnBothJdks(user);

    assertThat(home.resolve(".local/lib").toFile().list()).containsExactly("lazy");
    String notices = Files.readString(home.resolve(".local/lib/lazy/THIRD-PARTY.txt"));
    assertThat(notices).contains("TERMS AND CONDITIONS FOR USE");
    assertThat(home.resolve(".local/lib/lazy/lib").toFile().list())
        .filteredOn(jar -> !jar.startsWith("lazy-"))
        .isNotEmpty()
        .allMatch(jar -> notices.contains(":" + jar.replaceFirst("-\\d.*", ":")));
  }

  @Test
  void fromAGitUrl() throws Exception {
    commitTheWorkTree();

    assertThat(
            succeed(
                "export HOME='%s'; %s --prefix .local \"file://$PWD/source\"; rm -rf source"
                    .formatted(System.getenv("HOME"), PIPED)))
        .contains("Installed");
    assertThat(shell("cd project; ../.local/bin/lazy check --no-daemon").out())
        .contains("[pmd-java/UnusedPrivateField]", "[yaml/duplicate-key]");
  }

  private void commitTheWorkTree() throws Exception {
    Prerequisites.require(Files.exists(Launcher.CHECKOUT.resolve(".git")), "a git checkout");
    succeed(
        """
        mkdir source; (cd '%s' && git ls-files -z -co --exclude-standard | tar --null --ignore-failed-read -T - -cf -) | tar -xf - -C source
        cd source; git init -q; git add .; git -c user.name=t -c user.email=t@example.com commit -qm all
        """
            .formatted(Launcher.CHECKOUT));
  }

  /**
   * Installs the libraries into a Maven repository in this home, and returns the command that uses
   * it.
   */
  private String installTheLibraries() throws Exception {
    commitTheWorkTree();
    // A repository of its own, with links to what the user's has from others.
    succeed(
        "mkdir -p repository/org; for f in '%1$s'/* '%1$s'/org/*; do case $f in */org | */getlazy) ;; *) ln -s \"$f\" \"repository/${f#'%1$s'/}\";; esac; done"
            .formatted(System.getProperty("lazy.repository")));
    String maven =
        "HOME='%s' mvn -B -q -Dmaven.repo.local='%s' "
            .formatted(System.getenv("HOME"), home.resolve("repository"));
    // A checkout that built release 0bd0ea0 still has this file, and the command must start in
    // spite of it.
    new Cli(home)
        .write(
            "source/lazy-server/target/classes/META-INF/services/ch.qos.logback.classic.spi.Configurator",
            "org.getlazy.server.internal.log.NoDefaultLog\n");
    succeed("cd source; " + maven + "-Dquick -Plibraries -Dmaven.test.skip install");
    return maven;
  }

  /**
   * The manual's dependency and example, as a project outside the reactor. It checks lazy's own
   * sources.
   */
  private void assertTheManualsExampleGivesTheCommandsSarif(String maven) throws Exception {
    String pom = Files.readString(OUTSIDE.resolve("pom.xml"));
    new Cli(home)
        .write(
            "embedder/pom.xml",
            pom.replaceFirst(
                "(?s)<dependencies>.*</dependencies>",
                "<dependencies>"
                    + Manual.blocks("docs/embedding.md", "xml").get(0)
                    + "</dependencies>"))
        .write(
            "embedder/src/main/java/NewFindings.java",
            Manual.blocks("docs/embedding.md", "java").get(0))
        .write("source/New.java", "class New {\n  private int unused;\n}\n");
    succeed(
        """
        (cd embedder; %s compile org.apache.maven.plugins:maven-dependency-plugin:3.11.0:copy-dependencies)
        cd source; printf 'version: 1\\nversion: 2\\n' > twice.yaml
        '%s/bin/java' -cp '../embedder/target/classes:../embedder/target/dependency/*' NewFindings . HEAD > ../embedded.sarif || [ $? = 1 ]
        LAZY_DAEMON=off sh lazy-cli/target/bin/lazy check --since HEAD --format sarif > ../command.sarif || [ $? = 1 ]
        """
            .formatted(maven, OWN_JDK));

    assertThat(home.resolve("embedded.sarif"))
        .hasSameBinaryContentAs(home.resolve("command.sarif"))
        .content()
        .contains("UnusedPrivateField", "duplicate-key");
    assertThat(home.resolve("embedder/target/dependency").toFile().list())
        .as("the embedder gets the versions of code that the command is tested with")
        .filteredOn(jar -> !jar.startsWith("error_prone_annotations"))
        .isSubsetOf(Launcher.CHECKOUT.resolve("lazy-cli/target/lib").toFile().list());
  }

  @Test
  void projectsOutsideBuildAgainstTheInstalledLibraries() throws Exception {
    String maven = installTheLibraries();
    assertTheManualsExampleGivesTheCommandsSarif(maven);
    succeed(
        "rm -rf source; cp -R '%s' outside; cd outside; %s -Dlazy.version=%s test"
            .formatted(OUTSIDE, maven, Version.NUMBER));

    assertThat(home.resolve("outside/target/surefire-reports/example.OutsideTest.txt"))
        .content()
        .contains("Tests run: 1, Failures: 0, Errors: 0");
    for (String library : List.of("core", "project", "config", "engines", "docker", "engine-sdk")) {
      String stem =
          "repository/org/getlazy/lazy-%1$s/%2$s/lazy-%1$s-%2$s".formatted(library, Version.NUMBER);
      assertThat(succeed("'%s/bin/jar' tf %s-sources.jar".formatted(OWN_JDK, stem)))
          .contains("/package-info.java");
      assertThat(succeed("'%s/bin/jar' tf %s-javadoc.jar".formatted(OWN_JDK, stem)))
          .contains("/package-summary.html")
          .doesNotContain("/internal/");
    }
  }

  @Test
  void whatIsWrongIsNamedAndNothingIsLost() throws Exception {
    new Cli(home)
        .write("old/bin/java", "#!/bin/sh\necho 'openjdk version \"11.0.2\" 2019-01-15' >&2\n")
        .write("taken/bin/lazy", "mine");
    succeed(
        "chmod +x old/bin/java; mkdir -p bare .local dot/files; ln -s ../dot/files .local/bin; ln -s /bin/sh bare; head -c 9000 '%1$s' > cut.tar.gz; %2$s 'file://%1$s'"
            .formatted(ARCHIVE, PIPED));

    assertThat(
            shell(
                    "unset JAVA_HOME; "
                        + PIPED.replace("| sh", "| PATH=$PWD/bare sh")
                        + "file:///lazy.git")
                .err())
        .contains("Java 17", "javac", "Maven", "git,");
    assertThat(shell("export JAVA_HOME=$PWD/old; " + PIPED + "cut.tar.gz").err())
        .contains("Java 17 or newer");
    assertThat(shell("JAVA_HOME=$PWD/old .local/bin/lazy check"))
        .extracting(Cli.Result::code, result -> result.err().contains("is older"))
        .containsExactly(2, true);
    assertThat(shell(PIPED).err()).contains("Name its archive or git URL");
    assertThat(shell(PIPED + "cut.tar.gz").err()).contains("is incomplete");
    assertThat(shell(PIPED + "--prefix taken '" + ARCHIVE + "'").err())
        .contains("is not from this script");
    assertThat(succeed("cat taken/bin/lazy; .local/bin/lazy --version"))
        .isEqualTo("minelazy " + Version.NUMBER + "\n");
  }
}
