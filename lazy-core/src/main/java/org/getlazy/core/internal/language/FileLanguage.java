package org.getlazy.core.internal.language;

import java.util.List;
import java.util.Optional;
import org.getlazy.core.model.SourceFile;

/**
 * The language of one file.
 *
 * @param name the declared language or, when that says nothing, the detected one
 * @param detected what the file's name and shebang give or, when they say nothing, the declared one
 */
public record FileLanguage(String name, String detected) {

  public static FileLanguage of(SourceFile file) {
    Optional<String> detected = Languages.detect(file.name(), file.text());
    Optional<String> declared =
        file.declaredLanguage().filter(name -> !name.isBlank()).map(Languages::canonical);
    Optional<String> specific = declared.filter(Languages::isSpecific);
    return new FileLanguage(
        specific.or(() -> detected).or(() -> declared).orElse(Languages.UNKNOWN),
        detected.or(() -> declared).orElse(Languages.UNKNOWN));
  }

  /** Whether an engine of these languages reads this file. An empty list stands for all. */
  public boolean isAnyOf(List<String> languages) {
    return languages.isEmpty()
        || languages.stream()
            .map(Languages::canonical)
            .anyMatch(
                language ->
                    Languages.covers(language, name) || Languages.covers(language, detected));
  }
}
