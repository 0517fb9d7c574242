package org.getlazy.core.internal.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import org.getlazy.core.model.Finding;
import org.getlazy.core.model.Fix;
import org.junit.jupiter.api.Test;

class FormattingTest {
  private static List<Finding> findings(String text, boolean marked, String formatted) {
    return Formatting.result(text, marked, formatted).findings().orElseThrow();
  }

  @Test
  void eachRunOfChangedLinesIsOneWarning() {
    assertThat(findings("a=1\nok\nb=2\nc=3\n", false, "a = 1\nok\nb = 2\nc = 3\n"))
        .containsExactly(
            hunk(new Fix(0, 4, "a = 1\n")).at(1, 1).until(1, 4),
            hunk(new Fix(7, 15, "b = 2\nc = 3\n")).at(3, 1).until(4, 4));
    assertThat(Formatting.result("a\n", false, "a\n").isChecked()).isFalse();
  }

  private static Finding hunk(Fix fix) {
    return Finding.warning("Not formatted").withRule("format").withFix(fix);
  }

  @Test
  void theFixesTogetherGiveTheFormattersText() {
    Random random = new Random(16);
    String[] parts = {"a", "b", "é😀", " ", "\n", "\n", "\r\n", "\r"};
    for (int i = 0; i < 3_000; i++) {
      String[] texts = {"x", "x"};
      for (int n = random.nextInt(30); n > 0; n--) {
        String part = parts[random.nextInt(parts.length)];
        int side = random.nextInt(6);
        texts[0] += side == 0 ? "" : part;
        texts[1] += side == 1 ? "" : part;
      }
      assertThat(
              Fixes.apply(
                  Fixes.compatible(findings(texts[0], false, texts[1]), texts[0]), texts[0]))
          .isEqualTo(texts[1]);
    }
  }

  @Test
  void anEmptyAnswerIsAFailure() {
    assertThat(Formatting.result("a\n", false, "\n").failure()).isPresent();
    assertThat(findings(" \n", false, "")).hasSize(1);
  }

  @Test
  void aDroppedMarkIsAFindingOfItsOwn() {
    assertThat(findings("a\n", true, "\uFEFFa\n")).isEmpty();
    assertThat(findings("a\n", true, "a\n")).singleElement().matches(Formatting::removesMark);
  }
}
