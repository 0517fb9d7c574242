package org.getlazy.e2e.docker;

import static org.assertj.core.api.Assertions.assertThat;

import org.getlazy.e2e.Served;
import org.junit.jupiter.api.Test;

class LocalReplicasIT extends DockerTestBase {
  @Test
  void containersShareTheWorkAndAKilledOneLosesNothing() throws Exception {
    configure("engines: {e: {PUPPET, replicas: 2, concurrency: 6, env: {VERSION: 1}}}");
    try (Served server = new Served(project);
        Load load = new Load(server)) {
      load.awaitReplicas(2, "1");
      sh("docker kill " + container("e").lines().findFirst().orElseThrow());
      load.awaitReplicas(2, "1");
      assertThat(server.log()).contains("is restarted: exited with code 137");
      assertThat(server.state("e")).containsEntry("restarts", 0);
    }
  }
}
