package org.getlazy.cli.internal;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import org.junit.jupiter.api.Test;

/** Holds the direction of dependencies. It lives here because this module sees all the others. */
class ArchitectureTest {
  private static final JavaClasses LAZY =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("org.getlazy");

  @Test
  void everyArrowPointsAtTheCore() {
    layeredArchitecture()
        .consideringOnlyDependenciesInLayers()
        .ensureAllClassesAreContainedInArchitecture()
        .layer("core")
        .definedBy("org.getlazy.core..")
        .layer("config")
        .definedBy("org.getlazy.config..")
        .layer("engines")
        .definedBy("org.getlazy.engines..")
        .layer("docker")
        .definedBy("org.getlazy.docker..")
        .layer("server")
        .definedBy("org.getlazy.server..")
        .layer("cli")
        .definedBy("org.getlazy.cli..")
        .layer("sdk")
        .definedBy("org.getlazy.sdk..")
        .layer("images")
        .definedBy("org.getlazy.images..")
        .whereLayer("sdk")
        .mayOnlyAccessLayers("core")
        .whereLayer("sdk")
        .mayOnlyBeAccessedByLayers("images")
        .whereLayer("images")
        .mayOnlyAccessLayers("core", "engines", "sdk")
        .whereLayer("images")
        .mayNotBeAccessedByAnyLayer()
        .whereLayer("core")
        .mayNotAccessAnyLayer()
        .whereLayer("config")
        .mayOnlyAccessLayers("core")
        .whereLayer("engines")
        .mayOnlyAccessLayers("core")
        .whereLayer("docker")
        .mayOnlyAccessLayers("core")
        .whereLayer("cli")
        .mayNotBeAccessedByAnyLayer()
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
            "javax.xml.stream..",
            "com.fasterxml.jackson.core..",
            "com.github.benmanes.caffeine..",
            "org.apache.hc.core5..",
            "org.slf4j..",
            "org.jspecify..",
            "org.eclipse.jgit.ignore..")
        .check(LAZY);
  }

  @Test
  void onlyTheProgramsWireAndConfigureLogging() {
    noClasses()
        .that()
        .resideOutsideOfPackages("org.getlazy.server..", "org.getlazy.cli..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            "com.google.inject..", "jakarta.inject..", "ch.qos.logback..", "picocli..")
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
}
