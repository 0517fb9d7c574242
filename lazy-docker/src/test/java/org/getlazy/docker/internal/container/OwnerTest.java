package org.getlazy.docker.internal.container;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class OwnerTest {
  private final Owner self = Owner.current("");

  @Test
  void aLabelReadsBackAndAnUnknownOneIsNobodys() {
    assertThat(Owner.parse(self.label())).contains(self);
    assertThat(Owner.parse(self.label().replace("\"format\":1", "\"format\":2"))).isEmpty();
  }

  @Test
  void theLabelKeepsItsFormat() {
    assertThat(new Owner("m", "b", "n", 7, "s", "").label().replace('"', '\''))
        .isEqualTo(
            "{'boot':'b','container':'','format':1,'machine':'m','namespace':'n','pid':7,'started':'s'}");
  }

  @Test
  void aReusedProcessIdIsNotTheOwner() {
    assertThat(self.hasEndedAsSeenBy(self)).isFalse();
    assertThat(
            new Owner(self.machine(), self.boot(), self.namespace(), self.pid(), "earlier", "")
                .hasEndedAsSeenBy(self))
        .isTrue();
  }

  @Test
  void whatCannotBeSeenCountsAsAlive() {
    Owner observer = new Owner("here", "now", "ours", 1, "", "");

    assertThat(new Owner("here", "now", "theirs", 1, "earlier", "").hasEndedAsSeenBy(observer))
        .isFalse();
    assertThat(new Owner("there", "then", "ours", 1, "earlier", "").hasEndedAsSeenBy(observer))
        .isFalse();
    assertThat(new Owner("here", "then", "ours", 1, "earlier", "").hasEndedAsSeenBy(observer))
        .isTrue();
  }
}
