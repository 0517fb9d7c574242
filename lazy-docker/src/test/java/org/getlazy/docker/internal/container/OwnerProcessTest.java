package org.getlazy.docker.internal.container;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class OwnerProcessTest {
  private final OwnerProcess self = OwnerProcess.current("");

  @Test
  void aLabelReadsBackAndAnUnknownOneIsNobodys() {
    assertThat(OwnerProcess.parse(self.label())).contains(self);
    assertThat(OwnerProcess.parse(self.label().replace("\"format\":1", "\"format\":2"))).isEmpty();
  }

  @Test
  void theLabelKeepsItsFormat() {
    assertThat(new OwnerProcess("m", "b", "n", 7, "s", "").label().replace('"', '\''))
        .isEqualTo(
            "{'boot':'b','container':'','format':1,'machine':'m','namespace':'n','pid':7,'started':'s'}");
  }

  @Test
  void aReusedProcessIdIsNotTheOwner() {
    assertThat(self.hasEndedAsSeenBy(self)).isFalse();
    assertThat(
            new OwnerProcess(
                    self.machine(), self.boot(), self.namespace(), self.pid(), "earlier", "")
                .hasEndedAsSeenBy(self))
        .isTrue();
  }

  @Test
  void whatCannotBeSeenCountsAsAlive() {
    OwnerProcess observer = new OwnerProcess("here", "now", "ours", 1, "", "");

    assertThat(
            new OwnerProcess("here", "now", "theirs", 1, "earlier", "").hasEndedAsSeenBy(observer))
        .isFalse();
    assertThat(
            new OwnerProcess("there", "then", "ours", 1, "earlier", "").hasEndedAsSeenBy(observer))
        .isFalse();
    assertThat(
            new OwnerProcess("here", "then", "ours", 1, "earlier", "").hasEndedAsSeenBy(observer))
        .isTrue();
  }
}
