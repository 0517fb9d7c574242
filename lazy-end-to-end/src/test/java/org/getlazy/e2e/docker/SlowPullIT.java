package org.getlazy.e2e.docker;

import static org.assertj.core.api.Assertions.assertThat;

import org.getlazy.cli.testing.Cli;
import org.getlazy.cli.testing.Launcher;
import org.getlazy.core.testing.Prerequisites;
import org.junit.jupiter.api.Test;

/**
 * A real registry, behind a relay that holds a layer back for longer than the engine's time limits.
 */
class SlowPullIT extends DockerTestBase {
  private static final String RELAY =
      """
      const http = require("http");
      const [own, registry] = process.argv.slice(2);
      let held = false;
      http.createServer((request, response) => {
        const holds = !held && request.method === "GET" && request.url.includes("/blobs/");
        held ||= holds;
        const pass = () => request.pipe(http.request({host: "127.0.0.1", port: registry, path: request.url, method: request.method, headers: request.headers}, (answer) => {
          answer.pipe(response.writeHead(answer.statusCode, answer.headers));
        }).on("error", () => response.destroy()));
        setTimeout(pass, holds ? 16000 : 0);
      }).listen(own, "127.0.0.1");
      """;

  @Test
  void showsProgressAndUsesUpNoTimeLimit() throws Exception {
    Prerequisites.require(
        Launcher.shell(project, "command -v docker-registry && command -v node").code() == 0,
        "docker-registry and Node.js");
    int relay = freePort();
    String image = "127.0.0.1:" + relay + "/slow:1";
    configure(
        "engines: {a: {image: '%s', port: 8080, timeout: 15, boot_timeout: 15}}".formatted(image));
    new Cli(project)
        .write("relay.cjs", RELAY)
        .write("a.txt", "'pulled'")
        .write("Dockerfile", "FROM " + PUPPET + "\nLABEL own=" + id + "\n");

    String output =
        sh(
            """
        echo '{version: 0.1, storage: {filesystem: {rootdirectory: store}}, http: {addr: "127.0.0.1:%2$d"}}' > registry.yml
        docker-registry serve registry.yml >/dev/null 2>&1 & registry=$!
        node relay.cjs %1$d %2$d >/dev/null 2>&1 & relay=$!
        trap 'kill $registry $relay; docker rmi %3$s >/dev/null' EXIT
        docker build -q -t %3$s .
        curl -sf --retry 30 --retry-delay 1 --retry-all-errors 127.0.0.1:%1$d/v2/
        docker push -q %3$s; docker rmi %3$s
        lazy check --fail-on never a.txt 2>&1
        """
                .formatted(relay, freePort(), image));

    assertThat(output).contains("Pulling " + image + ": ", "Pulled " + image, "warning: pulled");
  }
}
