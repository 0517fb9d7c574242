package org.getlazy.cli.internal.setup;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.getlazy.cli.testing.Cli;
import org.getlazy.cli.testing.ReviewedBranch;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(60)
class GitHubTest {
  @TempDir Path root;

  private ReviewedBranch github;
  private Cli cli;

  @BeforeEach
  void aProjectBelowItsRepositorysRoot() throws IOException {
    github = new ReviewedBranch("web/a.json", "[\n1\n]\n", 2);
    cli =
        new Cli(root)
            .write(".git/HEAD", "ref: refs/heads/topic\n")
            .write(".git/config", "[remote \"origin\"]\nurl = https://127.0.0.1/acme/app.git\n")
            .write("web/lazy.yaml", "version: 1\nengines: {json: , pullreq: {cache: true}}\n")
            .write("web/a.json", "[\n0,\n1\n]\n");
    cli.folder = "web";
    cli.environment.put("GH_HOST", github.url());
  }

  @AfterEach
  void stop() {
    github.close();
  }

  @Test
  void commentsShowBetweenLoginAndLogoutAndOnlyWhenAskedFor() {
    assertThat(cli.run("github", "login").err()).contains("GITHUB_CLIENT_ID is not set");
    cli.environment.put("GITHUB_CLIENT_ID", "app");
    Cli.Result login = cli.run("github", "login");
    assertThat(login.code()).isZero();
    assertThat(login.toString())
        .contains("ABCD-1234", "Signed in to 127.0.0.1")
        .doesNotContain(ReviewedBranch.TOKEN);

    github.requests.set(0);
    assertThat(cli.run("check", "a.json").code()).isZero();
    assertThat(github.requests).hasValue(0);
    Cli.Result asked = cli.run("check", "a.json", "--engine", "pullreq", "--format", "json");
    assertThat(asked.files("checked")).containsExactly(false);
    assertThat(asked.files("warnings").toString()).contains("type=PR", "@ann: Why?", "line=3");
    assertThat(cli.run("baseline", "--engine", "pullreq").out()).contains("with 0 findings");

    assertThat(cli.run("github", "logout").out()).contains("Deleted the token");
    assertThat(cli.run("github", "logout").out()).contains("has no token");
    Cli.Result signedOut = cli.run("check", "a.json", "--engine", "pullreq");
    assertThat(signedOut.code()).isEqualTo(2);
    assertThat(signedOut.toString()).contains("not signed in");
  }

  @Test
  void aToolGetsASecretOnlyByAskingAndCannotShowIt() throws IOException {
    cli.environment.put("PATH", "/usr/bin:/bin");
    List.of("GITHUB_TOKEN", "GH_TOKEN", "GH_ENTERPRISE_TOKEN", "GITHUB_CLIENT_SECRET")
        .forEach(name -> cli.environment.put(name, "value-of-" + name));
    cli.write(
        "web/lazy.yaml",
        """
        version: 1
        engines:
          tool:
            run: [sh, -c, 'cat >/dev/null; echo "got $(env | grep value-of-)."']
            stdin: true
            import_env: [GH_TOKEN]
            output: {format: regex, pattern: '^(?<message>.+)$'}
          kept:
            process: [sh, -c, 'env | grep value-of- > kept.txt']
            import_env: [GITHUB_TOKEN]
        """);
    assertThat(cli.run("check", "a.json").toString())
        .contains("got GH_TOKEN=***.")
        .doesNotContain("value-of-G");
    assertThat(root.resolve("web/kept.txt")).hasContent("GITHUB_TOKEN=value-of-GITHUB_TOKEN");
  }
}
