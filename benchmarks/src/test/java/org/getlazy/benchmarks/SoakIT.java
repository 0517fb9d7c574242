package org.getlazy.benchmarks;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.getlazy.core.testing.Prerequisites;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** A short run of the soak, for its answers alone. */
@Tag("slow")
class SoakIT {
  @Test
  @Timeout(300)
  void eachRequestGetsItsOwnAnswerOrANamedFailure() throws Exception {
    Path checkout = Path.of(System.getProperty("lazy.checkout"));
    try (Bench bench = new Bench(checkout, checkout.resolve("lazy"))) {
      Prerequisites.require(
          Files.exists(Sources.nodeModules(bench)), "'npm ci' in test-tools/node");
      Soak.Tally tally = new Soak(bench).send(3_000);

      assertThat(tally.right() + tally.failed()).isEqualTo(3_000);
      assertThat(List.of(tally.right(), tally.failed(), tally.kills(), (int) tally.reloads()))
          .allMatch(count -> count > 0);
    }
  }
}
