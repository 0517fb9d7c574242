package org.getlazy.docker.internal.batch;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.getlazy.core.internal.files.TargetFile;
import org.getlazy.core.internal.json.JsonValues;
import org.getlazy.core.internal.plan.PlainSettings;
import org.getlazy.docker.internal.settings.ImageName;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FileCoverageTest {
  private final Map<String, String> project = new HashMap<>();
  @TempDir Path folder;

  private static Map<String, Object> yaml(String text) {
    return JsonValues.asMap(KnownImage.parseYaml("{" + text + "}"));
  }

  private FileCoverage climate(String manifest, String section) throws IOException {
    CodeClimateSettings settings =
        CodeClimateSettings.read(new PlainSettings(yaml(section), folder));
    return coverage(
        Contract.CODECLIMATE, new CodeClimateProtocol(settings, Optional.of(yaml(manifest))));
  }

  private FileCoverage coverage(Contract contract, BatchProtocol protocol) throws IOException {
    KnownImage known = KnownImage.of(contract, new ImageName("team/lint", "1"), protocol.name());
    FileCoverage coverage =
        new FileCoverage(
            protocol,
            known,
            new FileCoverage.Claims(
                protocol.languages().or(known::languages), protocol.readsEveryFile(), false));
    Path empty = Files.createDirectories(folder.resolve("project"));
    try (ProjectMirror mirror =
        new ProjectMirror(empty, Map.of("XDG_CACHE_HOME", folder.toString()))) {
      mirror.update(BatchResults.inUtf8(project));
      coverage.readExclusions(mirror);
    }
    return coverage;
  }

  private static Optional<String> whyUnread(FileCoverage coverage, String path) {
    return coverage.whyUnread(
        path, new TargetFile(Path.of(path), "#!/bin/sh\n".repeat(path.startsWith("bin/") ? 1 : 0)));
  }

  private static List<String> read(FileCoverage coverage, String paths) {
    return Stream.of(paths.split(" +"))
        .filter(path -> whyUnread(coverage, path).isEmpty())
        .toList();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      name: eslint         | a: 1                                  | a.js         | c.jsx b.ts d.mjs chart.js/a.jsx .a.js x/node_modules/a.js
      name: ESLint         | config: {extensions: [.js, .ts]}      | a.js b.ts    | c.jsx
      name: eslint         | config: {extensions: [.ts, js]}       | b.ts         | a.js
      name: CSSLint        | extensions: [.pcss]                   | a.pcss       | a.css
      name: phpcodesniffer | config: {file_extensions: "php,phtml"} | a.php a.phtml | a.inc
      name: shellcheck     | a: 1                                  | a.bash bin/a | a.zsh bin/a.cgi
      name: cppcheck       | a: 1                                  | a.c b.cc     | a.h
      name: bundler-audit, languages: [Ruby] | a: 1                | Gemfile.lock | a.rb sub/Gemfile.lock
      name: own, languages: [JavaScript, Dockerfile] | a: 1        | a.js Dockerfile | c.jsx .ci/a.js a.py
      name: own, languages: ["*"]            | a: 1                | a.js c.jsx   | .env
      name: own                              | a: 1                | ''           | a.js
      name: eslint, languages: [JavaScript], reads_every_file: true | a: 1 | c.jsx .a.js | b.ts
      """)
  void anEngineReadsOnlyItsKindsOfFile(String manifest, String section, String read, String unread)
      throws IOException {
    assertThat(String.join(" ", read(climate(manifest, section), (read + " " + unread).strip())))
        .isEqualTo(read);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '~',
      textBlock =
          """
      a: 1                        | .eslintignore      | GEN/                                           | a.js web/a.js
      config: {ignore_path: skip} | skip               | /web                                           | a.js gen/a.js
      config: {ignore_path: skip} | .eslintignore      | gen                                            | a.js gen/a.js web/a.js web/gen/a.js
      a: 1                        | package.json       | {"eslintIgnore": ["/gen"]}                     | a.js web/a.js web/gen/a.js
      a: 1                        | web/.eslintrc.yml  | ignorePatterns: gen                            | a.js gen/a.js web/a.js
      config: {config: ci/e.json} | ci/e.json          | {"ignorePatterns": ["./web"]}                  | a.js gen/a.js
      a: 1                        | .eslintrc.js       | module.exports = {ignorePatterns: ['gen/',], } | a.js web/a.js
      a: 1                        | .eslintrc          | /* why */ {"ignorePatterns": ["web"]}          | a.js gen/a.js
      a: 1                        | web/.eslintrc.js   | module.exports = {ignorePatterns: [built]}     | a.js gen/a.js
      a: 1                        | web/.eslintrc.json | {"ignorePatterns": ["{a,b}.js"]}               | a.js gen/a.js
      a: 1                        | web/.eslintrc.yml  | ignorePatterns: [                              | a.js gen/a.js
      """)
  void whatTheProjectKeepsFromTheToolIsNotRead(
      String section, String file, String text, String read) throws IOException {
    project.put(file, text);

    assertThat(read(climate("name: eslint", section), "a.js gen/a.js web/a.js web/gen/a.js"))
        .containsExactly(read.split(" "));
  }

  @Test
  void anInheritedConfigCountsButOneRulesExclusionDoesNot() throws IOException {
    project.put(".rubocop.yml", "inherit_from: ci/base.yml\nStyle/Alias: {Exclude: [a.rb]}");
    project.put("ci/base.yml", "AllCops: {Exclude: ['db/**/*']}");
    FileCoverage coverage = climate("name: rubocop", "");

    assertThat(read(coverage, "a.rb db/schema.rb vendor/a.rb")).containsExactly("a.rb");
    assertThat(whyUnread(coverage, "db/schema.rb")).contains("ci/base.yml leaves it out");

    project.put("ci/base.yml", "inherit_gem: {house: a.yml}");
    assertThat(whyUnread(climate("name: rubocop", ""), "a.rb").orElseThrow())
        .startsWith("lazy cannot tell which files ci/base.yml leaves out");
  }

  @Test
  void anEngineThatSaysThatItReadNothingCheckedNothing() throws IOException {
    FileCoverage coverage = climate("name: eslint", "");
    coverage.log("No rules are configured. Add some.");

    assertThat(whyUnread(coverage, "a.js").orElseThrow()).contains("No rules are configured");
  }

  @Test
  void silenceAboutUtf16IsNoCheck() throws IOException {
    TargetFile file = new TargetFile(Path.of("a.js"), "", UTF_16LE, true);

    assertThat(climate("name: eslint", "").whyUnread("a.js", file).orElseThrow())
        .contains("UTF-16");
  }

  @Test
  void aCodacyToolReadsItsLanguagesButForTheIgnoreFileInItsFolder() throws IOException {
    project.put("web/.eslintignore", "/gen");
    CodacyProtocol protocol =
        new CodacyProtocol(
            new CodacySettings(Optional.empty(), Map.of(), "web"),
            new CodacyDocs("eslint-8", Map.of(), Map.of(), Map.of()));

    assertThat(
            read(coverage(Contract.CODACY, protocol), "web/b.ts web/c.jsx web/gen/a.js web/a.py"))
        .containsExactly("web/b.ts", "web/c.jsx");
  }

  @ParameterizedTest
  @CsvSource({
    "CODECLIMATE, mirror.example/codeclimate/codeclimate-pep8, Python",
    "CODECLIMATE, codeclimate/codeclimate-sonar-java, Java",
    "CODACY, codacy/codacy-pylint-python3, Python",
    "CODACY, codacy/codacy-eslint9, JavaScript"
  })
  void aVendorsImageIsKnownByItsRepository(Contract contract, String repository, String language) {
    KnownImage known =
        KnownImage.of(contract, new ImageName(repository, "1"), Optional.of("other"));

    assertThat(known.languages().orElseThrow()).contains(language);
  }
}
