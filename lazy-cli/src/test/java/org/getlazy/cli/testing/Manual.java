package org.getlazy.cli.testing;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The pages of the manual, and the examples in them. */
public final class Manual {
  private Manual() {}

  public static Stream<String> pages() throws IOException {
    try (Stream<Path> docs = Files.list(Launcher.CHECKOUT.resolve("docs"))) {
      return Stream.concat(
          Stream.of("README.md", "CONTRIBUTING.md"),
          docs.map(page -> "docs/" + page.getFileName())
              .filter(page -> page.endsWith(".md"))
              .sorted())
          .toList()
          .stream();
    }
  }

  public static List<String> blocks(String page, String language) throws IOException {
    return Pattern.compile("(?s)```" + language + "\n(.*?)```")
        .matcher(Files.readString(Launcher.CHECKOUT.resolve(page)))
        .results()
        .map(block -> block.group(1))
        .toList();
  }
}
