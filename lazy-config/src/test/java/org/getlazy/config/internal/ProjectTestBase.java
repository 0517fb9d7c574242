package org.getlazy.config.internal;

import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** Gives each test an empty project. */
abstract class ProjectTestBase {
  @TempDir Path root;
  Project project;

  @BeforeEach
  void createProject() {
    project = new Project(root);
  }
}
