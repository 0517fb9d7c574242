package org.getlazy.engines.internal.github;

import java.time.Instant;
import java.time.InstantSource;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.getlazy.core.engine.EngineException;
import org.getlazy.engines.internal.github.GitHubJson.OAuthAnswer;

/** Signs in from a terminal: the user types a code into a browser while lazy polls. */
public final class DeviceFlow {
  private static final int INTERVAL_SECONDS = 5;
  private static final int LIFE_SECONDS = 900;
  private static final String GRANT_TYPE = "urn:ietf:params:oauth:grant-type:device_code";

  private final OAuthApp app;
  private final InstantSource clock;
  private final Pause pause;

  /** What the user must type, and where. */
  public record Prompt(String code, String url) {}

  @FunctionalInterface
  interface Pause {
    void seconds(long seconds) throws InterruptedException;
  }

  public DeviceFlow(Map<String, String> environment) throws EngineException {
    this(environment, InstantSource.system(), TimeUnit.SECONDS::sleep);
  }

  DeviceFlow(Map<String, String> environment, InstantSource clock, Pause pause)
      throws EngineException {
    this.app = OAuthApp.of(environment);
    this.clock = clock;
    this.pause = pause;
  }

  /** Returns once the token is stored. */
  public void signIn(Consumer<Prompt> user) throws EngineException, InterruptedException {
    OAuthAnswer codes = app.post("/login/device/code", Map.of("scope", OAuthApp.SCOPE));
    if (codes.deviceCode().isEmpty()) {
      throw app.refusal(codes.error());
    }
    Instant expiry = clock.instant().plusSeconds(positive(codes.expiresIn(), LIFE_SECONDS));
    long interval = positive(codes.interval(), INTERVAL_SECONDS);
    user.accept(new Prompt(codes.userCode(), codes.verificationUri()));
    while (clock.instant().plusSeconds(interval).isBefore(expiry)) {
      pause.seconds(interval);
      OAuthAnswer answer =
          app.post(
              OAuthApp.TOKEN_PATH,
              Map.of("device_code", codes.deviceCode(), "grant_type", GRANT_TYPE));
      if ("slow_down".equals(answer.error())) {
        interval = Math.max(interval + INTERVAL_SECONDS, answer.interval());
      } else if (!"authorization_pending".equals(answer.error())) {
        app.keep(answer);
        return;
      }
    }
    throw app.refusal("expired_token");
  }

  private static int positive(int given, int otherwise) {
    return given > 0 ? given : otherwise;
  }
}
