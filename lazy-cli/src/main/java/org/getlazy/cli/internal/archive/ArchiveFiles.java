package org.getlazy.cli.internal.archive;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.getlazy.cli.internal.Main;
import org.getlazy.cli.internal.command.Invocation;

/** Run by the build: writes the files of the distribution archive that are made from the code. */
public final class ArchiveFiles {
  private ArchiveFiles() {}

  /** Takes the build's folder. */
  public static void main(String[] arguments) throws IOException {
    Path target = Path.of(arguments[0]);
    Completions completions = new Completions(Main.allCommands(Invocation.ofThisProcess()));
    Path folder = Files.createDirectories(target.resolve("completions"));
    Files.writeString(folder.resolve("lazy.bash"), completions.bash());
    Files.writeString(folder.resolve("_lazy"), completions.zsh());
    Files.writeString(folder.resolve("lazy.fish"), completions.fish());
    Files.writeString(
        target.resolve("THIRD-PARTY.txt"),
        Files.readString(target.resolve("licences/THIRD-PARTY.txt"))
            + ThirdPartyNotices.of(target.resolve("lazy-cli.jar")));
  }
}
