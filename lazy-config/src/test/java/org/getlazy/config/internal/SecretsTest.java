package org.getlazy.config.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.getlazy.config.internal.model.Config;
import org.getlazy.config.internal.model.InvalidConfigException;
import org.getlazy.config.internal.secrets.SecretNames;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SecretsTest extends ProjectTestBase {

  @ParameterizedTest
  @ValueSource(
      strings = {
        "token",
        "NPM_TOKEN",
        "PGPASSWORD",
        "clientSecret",
        "api-key",
        "APIKey",
        "httpAuth",
        "Authorization",
        "credentials",
        "AWS_SECRET_ACCESS_KEY",
        "DB_PASS",
        "DB_PWD",
        "--private-key",
        "SECRET_HOOK_URL"
      })
  void namesThatLookSecret(String name) {
    assertThat(SecretNames.looksSecret(name)).isTrue();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "author",
        "PWD",
        "key",
        "keywords",
        "tokenizer",
        "minimumTokens",
        "no-secrets",
        "password_env",
        "TOKEN_FILE",
        "AUTH_URL",
        "bypass"
      })
  void namesThatDoNot(String name) {
    assertThat(SecretNames.looksSecret(name)).isFalse();
  }

  @Test
  void secretsAreCollectedAndNeverShown() throws Exception {
    project.environment.putAll(
        Map.of(
            "A_TOKEN",
            "hush-1",
            "B_SECRET",
            "hush-2",
            "PROXY",
            "http://me:hush-3@proxy",
            "LOGIN",
            "hush-4"));
    Config config =
        project.load(
            """
            service_url: https://me:hush-5@lint.example.com/?view=all&access_token=hush-6
            repository_auth: {username_env: LOGIN, token: hush-7}
            config: {logger: {elastic: {clientOpts: {host: "me:hush-8@logs:9200"}}}}
            engines:
              yaml:
                import_env: [B_SECRET, PROXY]
                env: [DB_PASSWORD=hush-9, PLAIN=visible]
                config:
                  note: before ${A_TOKEN} after
                  fallback: ${C_TOKEN:-hush-a}
                  unused: ${A_TOKEN:-hush-b}
                  credentials: {all: [hush-c], type: basic}
                  Authorization: Bearer hush-d
                  copy: hush-7
                  database: postgres://me:hush/e@db/main
            ui: {host: far, env: {API_KEY: hush-f}}
            engine_pipeline: {bundle: [yaml: {password: hush-g}]}
            """);
    assertThat(config.secrets().values())
        .contains(
            "hush-1", "hush-2", "hush-3", "hush-4", "hush-5", "hush-6", "hush-7", "hush-8",
            "hush-9", "hush-a", "hush-b", "hush-c", "hush-d", "hush/e", "hush-f", "hush-g");
    assertThat(
            List.of(
                    config,
                    config.engines(),
                    config.ui(),
                    config.logging(),
                    config.repositoryAuth(),
                    config.printable())
                .toString())
        .doesNotContain("hush");
    assertThat(config.printable())
        .contains(
            "before *** after",
            "PLAIN=visible",
            "DB_PASSWORD=***",
            "username_env: LOGIN",
            "type: basic",
            "view=all");
    assertThat(Project.engineConfig(config)).containsEntry("note", "before hush-1 after");
    assertThat(project.loadFile(config.printable()).printable()).isEqualTo(config.printable());
  }

  @Test
  void shortSecretsAreMaskedWhereTheyStand() throws Exception {
    project.environment.put("PIN_SECRET", "q7");
    assertThat(project.loadEngineConfig("password: 97\nnote: pin ${PIN_SECRET}").printable())
        .doesNotContain("97", "q7");
    assertThat(project.problem("port: ${PIN_SECRET}")).endsWith("but it is '***'.");
  }

  @Test
  void theirNumberIsLimited() {
    List<Integer> many = IntStream.rangeClosed(50_000, 52_000).boxed().toList();
    assertThat(project.problem("engines: {yaml: {tokens: " + many + "}}"))
        .contains("more than 1000 secrets");
  }

  @Test
  void idsAndLintLevelsAreNotSecrets() throws Exception {
    Config config =
        project.load(
            """
            engines:
              secrets: {host: scanner, config: {detect-secrets: error, auth: false}}
            engine_pipeline: {bundle: [secrets: {depth: full}]}
            """);
    assertThat(config.secrets().values()).isEmpty();
    assertThat(config.printable()).doesNotContain("***");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "password: \"hush",
        "password: *hush",
        "password: !hush",
        "password: !hush!x y",
        "password: \"\\uhush\"",
        "password: hush: x",
        "port: ${A_TOKEN}",
        "repository_auth: {password: hush}",
        "repository_auth: {password_env: hush}\nport: x",
        "service_url: http://me:hush@a b",
        "~include: http://me:hush@a b",
        "~include: ${A_TOKEN}.yaml",
        "~include: token.txt",
        "engines: {yaml: {env: [hush]}}",
        "engine_pipeline: {bundle: [yaml: {bad: '${A_TOKEN}'}]}"
      })
  void errorsQuoteNoSecret(String lines) {
    project.environment.put("A_TOKEN", "hush");
    project.write("token.txt", "hush");
    InvalidConfigException thrown =
        assertThrows(InvalidConfigException.class, () -> project.load(lines));
    assertThat(thrown).hasNoCause().hasMessageNotContaining("hush");
  }
}
