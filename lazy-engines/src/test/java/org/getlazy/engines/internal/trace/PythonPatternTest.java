package org.getlazy.engines.internal.trace;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.function.Predicate;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PythonPatternTest {
  /** Each answer is that of Python's {@code re.search}. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '¦',
      quoteCharacter = '´',
      textBlock =
          """
          (?x)^(⏎ a/b| # a comment (⏎ c\\ d⏎)$ ¦ c d ¦ cd
          (?x)a[ #]b ¦ a b ¦ ab
          (?x: a b ) c ¦ ab c ¦ abc
          (?P<the_name>a+)/(?P=the_name)$ ¦ a/a ¦ a/b
          a(?#note)b ¦ ab ¦ a
          {{cookiecutter}}/ ¦ {{cookiecutter}}/a ¦ cookiecutter/a
          ^a{,2}b ¦ b ¦ aaab
          ^[[a&&b]$ ¦ & ¦ c
          ^[^]a]$ ¦ b ¦ ]
          a\\Z ¦ a ¦ a⏎
          (?i)^\\w+É$ ¦ café ¦ ca-fé
          (?a)^\\w+$ ¦ cafe ¦ café
          \\bfé\\b ¦ a fé ¦ éfé
          \\101\\0? ¦ A ¦ a
          """)
  void findsWhatPythonFinds(String pattern, String found, String missed) {
    Predicate<String> test = PythonPattern.compile(pattern.replace("⏎", "\n")).asPredicate();
    assertThat(found).matches(test);
    assertThat(missed.replace("⏎", "\n")).matches(test.negate());
  }
}
