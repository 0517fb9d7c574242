package org.getlazy.e2e.release;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static java.util.Map.entry;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.Dependency;
import com.tngtech.archunit.core.domain.InstanceofCheck;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import java.io.File;
import java.io.IOException;
import java.net.http.HttpClient;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.getlazy.cli.testing.Launcher;
import org.getlazy.core.engine.Engine;
import org.getlazy.core.internal.http.HttpClients;
import org.junit.jupiter.api.Test;

/** Holds the layout that CONTRIBUTING.md describes. A module goes by its package's third name. */
class ArchitectureTest {
  private static final JavaClasses LAZY = MainClasses.ALL;

  /** Each module, and those that it may use besides the core. */
  private static final Map<String, String> MAY_USE =
      Map.ofEntries(
          entry("core", ""),
          entry("tools", ""),
          entry("docker", ""),
          entry("sdk", ""),
          entry("config", "tools"),
          entry("engines", "tools"),
          entry("images", "engines sdk"),
          entry("project", "config engines tools docker"),
          entry("monitoring", "project config"),
          entry("server", "project monitoring config"),
          entry("cli", "project monitoring server config engines docker"));

  /** The only internal packages that another module may use. All others are their module's own. */
  private static final Map<String, String> SHARED =
      Map.of(
          "core", ". cache comment files http json language log plan protocol text",
          "tools", "discovery install lsp output passfail process run tool",
          "config", ". model",
          "engines", "catalogue git github hook maven trace",
          "docker", ". batch settings",
          "project", "editor hook install session setup workspace",
          "monitoring", "log metrics",
          "server", ". http");

  private static String module(JavaClass type) {
    return type.getPackageName().split("\\.", -1)[2];
  }

  private static List<Dependency> betweenModules() {
    return LAZY.stream()
        .flatMap(type -> type.getDirectDependenciesFromSelf().stream())
        .filter(use -> target(use).getPackageName().startsWith("org.getlazy."))
        .filter(use -> !module(target(use)).equals(module(use.getOriginClass())))
        .toList();
  }

  private static JavaClass target(Dependency use) {
    return use.getTargetClass().getBaseComponentType();
  }

  @Test
  void everyArrowPointsAtTheCore() {
    assertThat(LAZY.stream().map(ArchitectureTest::module).distinct())
        .containsExactlyInAnyOrderElementsOf(MAY_USE.keySet());
    assertThat(betweenModules())
        .filteredOn(
            use ->
                !List.of((MAY_USE.get(module(use.getOriginClass())) + " core").split(" "))
                    .contains(module(target(use))))
        .isEmpty();
  }

  @Test
  void modulesShareExactlyTheListedInternalPackages() {
    List<String> listed = new ArrayList<>();
    SHARED.forEach(
        (module, names) ->
            Stream.of(names.split(" "))
                .map(
                    name ->
                        "org.getlazy."
                            + module
                            + ".internal"
                            + (".".equals(name) ? "" : "." + name))
                .forEach(listed::add));
    List<Dependency> internal =
        betweenModules().stream()
            .filter(use -> target(use).getPackageName().contains(".internal"))
            .toList();

    assertThat(internal)
        .filteredOn(use -> !listed.contains(target(use).getPackageName()))
        .isEmpty();
    assertThat(internal.stream().map(use -> target(use).getPackageName()).distinct())
        .containsAll(listed);
  }

  @Test
  void noPackageIsInACycle() {
    slices().matching("org.getlazy.(**)").should().beFreeOfCycles().check(LAZY);
  }

  @Test
  void onlyServeAndUiUseTheServer() {
    noClasses()
        .that()
        .resideOutsideOfPackages("org.getlazy.server..", "org.getlazy.cli.internal.serve")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("org.getlazy.server..")
        .check(LAZY);
  }

  /**
   * The server's proxy and sign-in routes exist only for lazy's own kinds of engine, and so does
   * the installer.
   */
  @Test
  void noEngineGetsMoreThanThePublicInterfacesOffer() {
    assertThat(
            LAZY.stream()
                .flatMap(type -> type.getInstanceofChecks().stream())
                .map(InstanceofCheck::getRawType)
                .filter(
                    type ->
                        type.isAssignableTo(Engine.class)
                            && type.getPackageName().contains(".internal"))
                .map(JavaClass::getSimpleName))
        .containsOnly("HttpEngine", "LocalTool", "SignInEngine");
  }

  @Test
  void httpClientsAreBuiltInOnePlace() {
    noClasses()
        .that()
        .doNotBelongToAnyOf(HttpClients.class)
        .should()
        .callMethod(HttpClient.class, "newBuilder")
        .orShould()
        .callMethod(HttpClient.class, "newHttpClient")
        .check(LAZY);
  }

  @Test
  void theCoreUsesOnlyItsFewLibraries() {
    classes()
        .that()
        .resideInAPackage("org.getlazy.core..")
        .should()
        .onlyDependOnClassesThat()
        .resideInAnyPackage(
            "org.getlazy.core..",
            "java..",
            "com.fasterxml.jackson.core..",
            "com.github.benmanes.caffeine..",
            "org.apache.hc.core5..",
            "org.slf4j..",
            "org.jspecify..",
            "org.eclipse.jgit..")
        .check(LAZY);
  }

  @Test
  void onlyTheProgramsWireLogAndStoreMetrics() {
    noClasses()
        .that()
        .resideOutsideOfPackages(
            "org.getlazy.monitoring..", "org.getlazy.server..", "org.getlazy.cli..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            "com.google.inject..",
            "jakarta.inject..",
            "ch.qos.logback..",
            "picocli..",
            "java.sql..",
            "org.sqlite..")
        .check(LAZY);
  }

  @Test
  void theSdkShowsAuthorsNoLibrary() {
    noClasses()
        .that()
        .resideInAnyPackage("org.getlazy.sdk", "org.getlazy.sdk.testing")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("io.undertow..", "org.xnio..", "com.fasterxml..", "org.junit..")
        .check(LAZY);
  }

  @Test
  void packagesAreNamedForWhatTheyHold() {
    noClasses().should().resideInAnyPackage("..util..", "..impl..", "..manager..").check(LAZY);
  }

  @Test
  void theGuidesNameOnlyClassesThatExist() throws IOException {
    Set<String> classes = new HashSet<>(Set.of("Builder", "Path", "ServiceLoader"));
    for (File module :
        Launcher.CHECKOUT.toFile().listFiles((folder, name) -> name.startsWith("lazy-"))) {
      try (Stream<Path> files = Files.walk(module.toPath().resolve("src"))) {
        files.forEach(file -> classes.add(file.getFileName().toString().replace(".java", "")));
      }
    }
    for (String page : List.of("CONTRIBUTING.md", "docs/architecture.md", "docs/embedding.md")) {
      assertThat(
              Pattern.compile("`([A-Z][a-z]\\w+)[`.]")
                  .matcher(Files.readString(Launcher.CHECKOUT.resolve(page)))
                  .results()
                  .map(name -> name.group(1)))
          .as(page)
          .isNotEmpty()
          .filteredOn(name -> !classes.contains(name))
          .isEmpty();
    }
  }
}
