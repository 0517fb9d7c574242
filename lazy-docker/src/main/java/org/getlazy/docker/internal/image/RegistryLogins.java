package org.getlazy.docker.internal.image;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.getlazy.core.internal.json.JsonValues.asMap;
import static org.getlazy.core.internal.json.JsonValues.asText;

import com.github.dockerjava.api.model.AuthConfig;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Base64;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.getlazy.core.internal.files.Programs;
import org.getlazy.core.internal.json.Json;
import org.getlazy.docker.internal.daemon.DockerCliConfig;
import org.getlazy.docker.internal.settings.DockerSettings;
import org.getlazy.docker.internal.settings.ImageName;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Finds the login for a pull: the one in lazy.yaml, or else the one the Docker CLI would use. */
public final class RegistryLogins {
  private static final Logger LOG = LoggerFactory.getLogger(RegistryLogins.class);
  private static final Duration HELPER_TIMEOUT = Duration.ofSeconds(60);
  private static final int MAX_ANSWER_BYTES = 60_000;

  private final Optional<DockerSettings.Login> configured;
  private final DockerCliConfig cli;

  public RegistryLogins(Optional<DockerSettings.Login> configured, DockerCliConfig cli) {
    this.configured =
        configured.filter(login -> login.username().isPresent() || login.token().isPresent());
    this.cli = cli;
  }

  /** What to tell a user whom the registry refused. */
  String remedy(ImageName image) {
    String registry = ImageName.HUB.equals(image.registry()) ? "" : " " + image.registry();
    return configured.isPresent()
        ? "Check repository_auth in lazy.yaml."
        : "Run 'docker login" + registry + "', or set repository_auth in lazy.yaml.";
  }

  AuthConfig find(ImageName image) throws InterruptedException {
    String registry = image.registry();
    return (configured.isPresent() ? fromConfig(configured.get()) : own(registry))
        .withRegistryAddress(registry);
  }

  private static AuthConfig fromConfig(DockerSettings.Login login) {
    if (login.username().isPresent()) {
      return new AuthConfig()
          .withUsername(login.username().get())
          .withPassword(login.password().or(login::token).orElse(""))
          .withEmail(login.email().orElse(null));
    }
    String token = login.token().orElseThrow();
    return decode(token).orElseGet(() -> new AuthConfig().withRegistrytoken(token));
  }

  /** Base64 of {@code user:password}, or of the JSON that Docker's API takes. */
  private static Optional<AuthConfig> decode(String encoded) {
    try {
      byte[] bytes =
          Base64.getDecoder().decode(encoded.strip().replace('-', '+').replace('_', '/'));
      String text = new String(bytes, UTF_8);
      if (text.startsWith("{")) {
        return Optional.of(fromEntry(Json.parseObject(bytes)));
      }
      String[] login = text.split(":", 2);
      boolean readable =
          login.length == 2 && login[0].matches("\\p{Graph}+") && text.indexOf('\uFFFD') < 0;
      return readable
          ? Optional.of(new AuthConfig().withUsername(login[0]).withPassword(login[1]))
          : Optional.empty();
    } catch (IllegalArgumentException | Json.MalformedException opaque) {
      return Optional.empty();
    }
  }

  private static AuthConfig fromEntry(Map<String, @Nullable Object> entry) {
    return asText(entry.get("auth"))
        .flatMap(RegistryLogins::decode)
        .orElseGet(
            () ->
                new AuthConfig()
                    .withUsername(asText(entry.get("username")).orElse(null))
                    .withPassword(asText(entry.get("password")).orElse(null)))
        .withIdentityToken(asText(entry.get("identitytoken")).orElse(null))
        .withRegistrytoken(asText(entry.get("registrytoken")).orElse(null));
  }

  private AuthConfig own(String registry) throws InterruptedException {
    Optional<String> helper =
        asText(entry("credHelpers", registry))
            .or(() -> asText(cli.json().get("credsStore")))
            .filter(name -> !name.isEmpty());
    Optional<AuthConfig> stored =
        helper.isPresent() ? ask("docker-credential-" + helper.get(), registry) : Optional.empty();
    return stored.orElseGet(() -> fromEntry(asMap(entry("auths", registry))));
  }

  /** Keys are host names, or URLs in files that older versions wrote. */
  private @Nullable Object entry(String section, String registry) {
    Map<String, @Nullable Object> entries = asMap(cli.json().get(section));
    return entries.get(
        entries.containsKey(registry)
            ? registry
            : entries.keySet().stream()
                .filter(key -> hostOf(key).equals(hostOf(registry)))
                .findFirst()
                .orElse(registry));
  }

  private static String hostOf(String address) {
    return address.replaceFirst("^https?://", "").replaceFirst("/.*", "");
  }

  /** A helper that fails must not keep a public image from being pulled. */
  private Optional<AuthConfig> ask(String helper, String registry) throws InterruptedException {
    try {
      Process process =
          new ProcessBuilder(
                  Programs.onPath(helper, cli.environment()).map(Path::toString).orElse(helper),
                  "get")
              .redirectError(ProcessBuilder.Redirect.DISCARD)
              .start();
      try (InputStream answer = process.getInputStream()) {
        try (OutputStream question = process.getOutputStream()) {
          question.write(registry.getBytes(UTF_8));
        }
        // A helper exits with 1 when it has no login for the registry.
        if (!process.waitFor(HELPER_TIMEOUT.toSeconds(), TimeUnit.SECONDS)
            || process.exitValue() != 0) {
          return Optional.empty();
        }
        Map<String, @Nullable Object> login = Json.parseObject(answer.readNBytes(MAX_ANSWER_BYTES));
        String user = asText(login.get("Username")).orElse("");
        String secret = asText(login.get("Secret")).orElse("");
        return Optional.of(
            "<token>".equals(user)
                ? new AuthConfig().withIdentityToken(secret)
                : new AuthConfig().withUsername(user).withPassword(secret));
      } finally {
        process.destroyForcibly();
      }
    } catch (IOException | Json.MalformedException e) {
      LOG.warn(
          "{} gave no login, so lazy pulls without it. Check that it is installed and on PATH.",
          helper);
      return Optional.empty();
    }
  }
}
