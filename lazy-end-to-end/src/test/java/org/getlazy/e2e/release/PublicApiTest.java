package org.getlazy.e2e.release;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PublicApiTest {
  private static final Path RECORDED = Path.of("src/test/resources/public-api.txt");
  private static final PublicApi NOW = PublicApi.ofThisBuild();

  /** What is public stays supported, so an addition is made on purpose, with -Dgolden.update. */
  @Test
  void isWhatIsRecordedAndShowsNothingInternal() throws IOException {
    assertThat(NOW.text().lines()).noneMatch(line -> line.contains(".internal."));
    if (Boolean.getBoolean("golden.update")) {
      Files.writeString(RECORDED, NOW.text());
    }
    assertThat(NOW.text()).isEqualTo(Files.readString(RECORDED));
  }

  /** No flag rewrites a release's record. If this fails, change the code. */
  @Test
  void keepsAllThatWasReleased() throws IOException {
    PublicApi released =
        PublicApi.parse(Files.readString(ReleaseTest.RELEASE.resolve("public-api.txt")));

    assertThat(released.facts()).containsKeys("core.Lazy", "config.LazyYaml", "sdk.EngineServer");
    assertThat(NOW.breaksSince(released)).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          void a()           | void a();void b()                   |
          abstract void a()  | default void a()                    |
          void a()           | void a() throws Exception           | T has lost: void a()
          - can be extended  | - is a class                        | T has lost: - can be extended
          abstract void a()  | abstract void a();abstract void b() | T now demands: abstract void b()
          """)
  void tellsAnAdditionFromABreak(String before, String after, String expected) {
    PublicApi now = PublicApi.parse("T\n  " + after.replace(";", "\n  "));

    assertThat(now.breaksSince(PublicApi.parse("T\n  " + before)))
        .isEqualTo(Stream.ofNullable(expected).toList());
  }
}
