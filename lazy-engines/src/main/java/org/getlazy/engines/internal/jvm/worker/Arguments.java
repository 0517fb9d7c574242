package org.getlazy.engines.internal.jvm.worker;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** A command line of options, each {@code --name=value}, and the absolute paths of files. */
record Arguments(List<String> words) {
  /** The values of an option, in order. */
  List<String> all(String name) {
    return words.stream()
        .filter(word -> word.startsWith(name + "="))
        .map(word -> word.substring(name.length() + 1))
        .toList();
  }

  Optional<String> last(String name) {
    return all(name).stream().reduce((first, second) -> second);
  }

  List<Path> files() {
    return words.stream().filter(word -> word.startsWith("/")).map(Path::of).sorted().toList();
  }
}
