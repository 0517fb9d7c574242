package org.getlazy.benchmarks;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Tag("slow")
class PmdParityIT {
  @Test
  @Timeout(600)
  void lazyReportsExactlyWhatPmdReports() throws Exception {
    Path checkout = Path.of(System.getProperty("lazy.checkout"));
    try (Bench bench = new Bench(checkout, checkout.resolve("lazy"))) {
      PmdComparison comparison = new PmdComparison(bench, Sources.commonsLang(bench));
      List<String> expected = comparison.pmd("-XX:TieredStopAtLevel=1").findings();
      assertThat(comparison.lazy().findings())
          .isNotEmpty()
          .containsExactlyInAnyOrderElementsOf(expected);
      if (Runtime.version().feature() == 17) {
        assertThat(expected).hasSize(478);
      }
    }
  }
}
