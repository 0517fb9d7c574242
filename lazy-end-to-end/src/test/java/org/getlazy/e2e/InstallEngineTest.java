package org.getlazy.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Map;
import org.getlazy.cli.testing.Cli;
import org.getlazy.cli.testing.Launcher;
import org.getlazy.engines.BuiltinEngines;
import org.getlazy.engines.internal.catalogue.Catalogue;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The images' install step, among package managers that only say what they were asked. */
class InstallEngineTest {
  @TempDir Path bin;

  private Cli.Result install(String programs, String arguments) throws Exception {
    return Launcher.shell(
        bin,
        """
        rm -f ./*
        for name in rm %s; do printf '#!/bin/sh\\necho %%s "$@"\\n' $name > $name; chmod +x $name; done
        PATH=$PWD /bin/sh '%s' %s
        """
            .formatted(
                programs,
                Launcher.CHECKOUT.resolve("lazy-engine-images/install-engine"),
                arguments));
  }

  @Test
  void installsEveryBuiltinsToolOrSaysWhyNot() throws Exception {
    BuiltinEngines builtins = new BuiltinEngines(Map.of());
    for (String name : builtins.names()) {
      Cli.Result result = install("apt-get npm java", name);
      if (result.code() == 0) {
        assertThat(result.out().contains(" install "))
            .as(name)
            .isEqualTo(Catalogue.names().contains(name));
      } else {
        assertThat(result.err())
            .containsPattern(
                name
                    + "( must see all files at once| works with your GitHub token|' with an image)");
      }
    }
  }

  @Test
  void doesNothingWhereTheBaseHasItAll() throws Exception {
    assertThat(install("apt-get npm java php", "php-l")).isEqualTo(new Cli.Result(0, "", ""));
  }

  @Test
  void addsJavaAndFurtherPackages() throws Exception {
    assertThat(install("apt-get npm eslint", "eslint eslint-plugin-vue").out())
        .containsPattern("npm install .* eslint-plugin-vue\n")
        .containsPattern("apt-get install .* default-jre-headless\n")
        .doesNotContain("eslint@");
  }

  @Test
  void namesWhatIsWrong() throws Exception {
    assertThat(install("java", "''").err()).contains("--build-arg ENGINE=");
    assertThat(install("java", "eslnt").err()).contains("no built-in engine 'eslnt'");
    assertThat(install("java", "eslint").err()).contains("has no npm");
  }
}
