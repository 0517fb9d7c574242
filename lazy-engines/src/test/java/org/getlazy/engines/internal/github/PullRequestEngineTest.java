package org.getlazy.engines.internal.github;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import org.getlazy.core.engine.EngineRequest;
import org.getlazy.core.engine.EngineResult;
import org.getlazy.core.internal.json.Json;
import org.getlazy.core.internal.protocol.ContextKeys;
import org.getlazy.core.model.Finding;
import org.getlazy.core.model.Severity;
import org.getlazy.core.model.SourceFile;
import org.getlazy.engines.internal.git.Repository;
import org.getlazy.engines.internal.github.StandIn.Reply;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Timeout(60)
class PullRequestEngineTest {
  private static final String TEXT = "one\ntwo\nthree\nfour\n";
  private static final String PATH = "src/a é.txt";
  private static final String COMMENTS = "acme/app/pulls/7/comments";

  @TempDir Path root;

  private final StandIn github = new StandIn();
  private final Map<String, String> environment = new HashMap<>();
  private final List<String> warnings = new CopyOnWriteArrayList<>();
  private volatile Instant now = Instant.parse("2030-01-01T00:00:00Z");
  private PullRequestEngine engine;

  @BeforeEach
  void aForkWithAPullRequest() throws IOException {
    environment.putAll(
        Map.of(
            "GH_HOST",
            github.url(),
            "GH_ENTERPRISE_TOKEN",
            StandIn.TOKEN,
            "XDG_STATE_HOME",
            root.toString()));
    engine = new PullRequestEngine("pullreq", root, environment, () -> now, warnings::add);
    Files.writeString(
        Files.createDirectory(root.resolve(".git")).resolve("HEAD"), "ref: refs/heads/fix/it\n");
    track("fix/it");
    github.resources.put(
        "me/app",
        Map.of(
            "full_name",
            "me/app",
            "owner",
            Map.of("login", "me"),
            "default_branch",
            "main",
            "parent",
            Map.of("full_name", "acme/app")));
    github.resources.put("acme/app/pulls?me:fix/it", pull("me:fix/it"));
    github.resources.put("acme/app/contents/" + PATH + "@new", TEXT);
    comments(comment("Why?", "line", 2));
  }

  @AfterEach
  void stop() {
    engine.close();
    github.close();
  }

  private void track(String branch) throws IOException {
    Files.writeString(
        root.resolve(".git/config"),
        "[remote \"origin\"]\nurl = git@127.0.0.1:me/app.git\n[branch \"fix/it\"]\nremote = origin\nmerge = "
            + (branch.startsWith("refs/") ? branch : "refs/heads/" + branch)
            + "\n");
  }

  private static List<Object> pull(String head) {
    return List.of(Map.of("number", 7, "head", Map.of("label", head)));
  }

  private static Map<String, Object> comment(String body, Object... more) {
    Map<String, Object> comment =
        new HashMap<>(
            Map.of(
                "body",
                body,
                "path",
                PATH,
                "user",
                Map.of("login", "ann"),
                "commit_id",
                "new",
                "original_commit_id",
                "old",
                "side",
                "RIGHT",
                "html_url",
                "https://example.test/7"));
    comment.putAll(Json.object(more));
    return comment;
  }

  private void comments(Object... comments) {
    github.resources.put(COMMENTS, List.of(comments));
  }

  private EngineResult analyze(String text, Map<String, Object> context) throws Exception {
    return engine.analyze(
        new EngineRequest(
            SourceFile.of(PATH, text),
            "Text",
            "Text",
            context,
            Map.of(),
            EngineResult.empty(),
            Set.of()));
  }

  private static List<String> shown(EngineResult result) {
    return result.findings().orElseThrow().stream()
        .map(finding -> finding.line() + "-" + finding.endLine() + " " + finding.message())
        .toList();
  }

  /** As {@code lazy check --engine pullreq} does, a minute after the last time. */
  private List<String> ask(String text) throws Exception {
    now = now.plus(ReviewCache.FRESH_FOR);
    return shown(analyze(text, Map.of(ContextKeys.ONLY_ENGINES, List.of("PullReq"))));
  }

  private EngineResult type() throws Exception {
    return analyze(
        TEXT,
        Map.of("repositoryInformation", Repository.describe(root, PATH, Map.of()).orElseThrow()));
  }

  @Test
  void anEditorNeverWaitsAndGetsTheCommentsOnceTheyAreRead() throws Exception {
    github.gate = new CountDownLatch(1);
    assertThat(shown(type())).isEmpty();
    github.gate.countDown();
    await().until(() -> !shown(type()).isEmpty());

    EngineResult result = type();
    assertThat(result.findings())
        .hasValue(
            List.of(
                Finding.of(Severity.REVIEW, "@ann: Why?")
                    .withMoreInfo("https://example.test/7")
                    .at(2, 1)
                    .until(2, 4)));
    assertThat(result.isChecked()).isFalse();
    assertThat(github.requests).hasSize(4);
    assertThat(warnings).isEmpty();
  }

  @Test
  void aPlainCheckAsksNobody() throws Exception {
    assertThat(shown(analyze(TEXT, Map.of()))).isEmpty();
    assertThat(github.requests).isEmpty();
  }

  @Test
  void placesEveryKindOfComment() throws Exception {
    github.resources.put("acme/app/contents/" + PATH + "@old", "three\nfour\n");
    comments(
        comment("range", "start_line", 2, "line", 3),
        comment("old", "original_line", 2),
        comment("left", "side", "LEFT", "line", 9, "diff_hunk", "@@ -7,3 +1,2 @@\n three\n-x\n-y"),
        comment("file", "subject_type", "file", "line", 1),
        comment("lost", "original_line", 2, "original_commit_id", "gone"),
        comment("elsewhere", "path", "b.txt", "line", 1),
        comment(StandIn.TOKEN, "user", Map.of(), "line", 1));
    assertThat(ask("added\n" + TEXT))
        .containsExactly(
            "3-4 @ann: range",
            "5-5 @ann: old (outdated)",
            "5-5 @ann: left (on a removed line)",
            "0-0 @ann: file",
            "0-0 @ann: lost (on line 2 of an earlier version)",
            "2-2 @ghost: ***");
  }

  @ParameterizedTest
  @CsvSource({
    "a|b|one|two|three|four, 4", "two|three|four, 1", "one|three|four, 2",
        "one|x|y|two more|three|four, 4",
    "one|three|four|two, 4", "x|  one|  two|  three, 3", "one, 1", "'', 1"
  })
  void followsLocalEdits(String lines, int line) {
    assertThat(new LineMap(TEXT, lines.replace("|", "\r\n")).now(2)).isEqualTo(line);
  }

  @Test
  void aFieldOfAnotherTypeCountsAsMissing() throws Exception {
    Map<String, Object> deleted = comment("null", "line", "2", "start_line", -1);
    deleted.put("user", null);
    comments(
        deleted,
        comment("odd", "user", "ann", "line", 1, "start_line", List.of(), "side", Map.of()),
        "no comment");

    assertThat(ask(TEXT)).containsExactly("2-2 @ghost: null", "1-1 @ghost: odd");
    assertThat(shown(analyze(TEXT, Map.of("repositoryInformation", Map.of("remotes", 1)))))
        .isEmpty();
  }

  @Test
  void readsAllPagesAndAsksAgainConditionally() throws Exception {
    github.resources.put(COMMENTS, Collections.nCopies(100, comment("same", "line", 1)));
    assertThat(ask(TEXT)).hasSize(100);
    github.resources.put(COMMENTS, Collections.nCopies(201, comment("same", "line", 1)));
    assertThat(ask(TEXT)).hasSize(201);
    github.requests.clear();
    assertThat(ask(TEXT)).hasSize(201);
    assertThat(github.requests).hasSize(5).allMatch(request -> request.startsWith("304 "));
  }

  @Test
  void findsThePullRequestByWhatTheBranchTracks() throws Exception {
    github.resources.remove("acme/app/pulls?me:fix/it");
    github.resources.put("acme/app/pulls?me:main", pull("me:main"));
    github.resources.put("acme/app/pulls?me:other", pull("me:other"));
    github.resources.put("me/app/pulls/3", Map.of("state", "open"));
    github.resources.put(
        "me/app/pulls/3/comments", List.of(comment("third", "subject_type", "file")));
    track("main");
    assertThat(ask(TEXT)).isEmpty();
    track("other");
    assertThat(ask(TEXT)).containsExactly("2-2 @ann: Why?");
    track("refs/pull/3/head");
    assertThat(ask(TEXT)).containsExactly("0-0 @ann: third");
  }

  @ParameterizedTest
  @CsvSource({
    "https://github.com/a/b.js.git, a/b.js",
    "https://me:x@GitHub.com/a/b/, a/b",
    "git@github.com:a/b.git, a/b",
    "ssh://git@ssh.github.com:443/a/.github, a/.github",
    "https://github.com.example.test/a/b,",
    "https://github.com@example.test/a/b,",
    "https://github.com/a/..,",
    "https://github.com/a/...git,",
    "https://github.com/a/b?c,",
    "/srv/a/b,"
  })
  void readsOnlyRemotesOnTheHost(String url, String repository) {
    assertThat(Checkout.repository(url, GitHubHost.PUBLIC))
        .isEqualTo(Optional.ofNullable(repository));
  }

  @Test
  void followsARenameButNeverToAnotherOrigin() throws Exception {
    github.resources.put("moved", github.resources.get("me/app"));
    github.scripted.add(
        new Reply(301, Map.of(), Map.of("Location", github.url() + "/api/v3/repos/moved")));
    assertThat(ask(TEXT)).hasSize(1);
    try (StandIn other = new StandIn()) {
      github.scripted.add(new Reply(301, Map.of(), Map.of("Location", other.url())));
      assertThatThrownBy(() -> ask(TEXT)).hasMessageContaining("does not send your token");
      github.answer(github.resources.get("me/app"));
      github.scripted.add(
          new Reply(200, List.of(), Map.of("Link", "<" + other.url() + ">; rel=\"next\"")));
      assertThatThrownBy(() -> ask(TEXT)).hasMessageContaining("does not send your token");
      assertThat(other.requests).isEmpty();
    }
  }

  @Test
  void keepsQuietForAsLongAsEachLimitAsks() throws Exception {
    Reply unnamed =
        new Reply(403, Map.of("message", "You have exceeded a secondary rate limit."), Map.of());
    String reset = String.valueOf(now.plusSeconds(60 + 170).getEpochSecond());
    github.scripted.addAll(
        List.of(
            new Reply(
                403, Map.of(), Map.of("x-ratelimit-remaining", "0", "x-ratelimit-reset", reset)),
            new Reply(429, Map.of(), Map.of("retry-after", "100")),
            unnamed));
    List<Integer> sentByMinute = new ArrayList<>();
    for (int minute = 0; minute < 9; minute++) {
      assertThatThrownBy(() -> ask(TEXT)).hasMessageContaining("rate limit");
      sentByMinute.add(github.requests.size());
    }
    assertThat(sentByMinute).containsExactly(1, 1, 1, 2, 2, 3, 3, 3, 3);
    assertThat(ask(TEXT)).hasSize(1);
  }

  @Test
  void anAbsentGitHubIsOneWarningAndTheCommentsStay() throws Exception {
    ask(TEXT);
    github.close();
    for (int minute = 0; minute < 3; minute++) {
      assertThatThrownBy(() -> ask(TEXT)).hasMessageContaining("cannot be reached");
      assertThat(shown(type())).containsExactly("2-2 @ann: Why?");
    }
    assertThat(warnings).singleElement().asString().contains("cannot be reached");
  }

  @Test
  void noticesASignInAndASignOutAtOnce() throws Exception {
    environment.remove("GH_ENTERPRISE_TOKEN");
    environment.put("GITHUB_TOKEN", "for-another-host");
    await().until(() -> shown(type()).isEmpty() && !warnings.isEmpty());
    assertThat(github.requests).isEmpty();

    TokenStore.of(environment).write(GitHubHost.of(environment), StandIn.TOKEN);
    await().until(() -> !shown(type()).isEmpty());
    TokenStore.of(environment).delete(GitHubHost.of(environment));
    assertThat(shown(type())).isEmpty();
    assertThat(warnings).singleElement().asString().contains("lazy github login");
  }

  @Test
  void saysWhatIsWrongWithoutTheToken() {
    github.scripted.add(new Reply(401, Map.of("message", "Bad " + StandIn.TOKEN), Map.of()));
    assertThatThrownBy(() -> ask(TEXT)).hasMessageContaining("GH_ENTERPRISE_TOKEN (401, Bad ***)");
    github.answer("<html>");
    assertThatThrownBy(() -> ask(TEXT)).hasMessageContaining("not valid JSON");
    github.resources.clear();
    assertThatThrownBy(() -> ask(TEXT)).hasMessageContaining("does not show me/app");
  }
}
