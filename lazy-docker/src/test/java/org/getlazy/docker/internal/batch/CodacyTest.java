package org.getlazy.docker.internal.batch;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.getlazy.core.internal.files.TargetFile;
import org.getlazy.core.internal.json.Json;
import org.getlazy.core.model.Finding;
import org.getlazy.core.model.Severity;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CodacyTest {
  private static final Map<String, TargetFile> TEXTS =
      BatchResults.inUtf8(Map.of("app/a.js", "one\ntwo\nthree\n"));
  private static final String PATTERNS =
      "{'name':'t','patterns':[{'patternId':'p','level':'Info','category':'CodeStyle','languages':['JavaScript']},{'patternId':'q'}]}";

  @TempDir Path folder;

  private static byte[] json(String text) {
    return text.replace('\'', '"').getBytes(UTF_8);
  }

  private static CodacyProtocol protocol(CodacySettings settings) throws Exception {
    return new CodacyProtocol(
        settings,
        CodacyDocs.of(
            Map.of(
                "patterns.json", json(PATTERNS),
                "description/p.md", json(" Why. "),
                "description/description.json",
                    json("[{'patternId':'p','title':'T','timeToFix':5}]"))));
  }

  private static BatchResults read(String line) throws Exception {
    BatchResults results = new BatchResults(TEXTS);
    new CodacyOutput(
            protocol(new CodacySettings(Optional.empty(), Map.of(), "app")),
            "app/",
            any -> true,
            results)
        .accept(line.replace('\'', '"'));
    return results;
  }

  private String config(CodacySettings settings) throws Exception {
    Path project = Files.createDirectories(folder.resolve("project"));
    try (ProjectMirror mirror =
        new ProjectMirror(project, Map.of("XDG_CACHE_HOME", folder.toString()))) {
      return Files.readString(protocol(settings).prepare(mirror, TEXTS).get("/.codacyrc"))
          .replace('"', '\'');
    }
  }

  @Test
  void theConfigNamesPatternsOnlyIfTheSettingsDo() throws Exception {
    assertThat(config(new CodacySettings(Optional.empty(), Map.of(), "")))
        .isEqualTo("{'files':['app/a.js'],'tools':[{'name':'t'}]}");
    assertThat(
            config(
                new CodacySettings(
                    Optional.of(Map.of("p", Map.of("max", 3))), Map.of("o", 1), "app")))
        .isEqualTo(
            "{'files':['a.js'],'tools':[{'name':'t','patterns':[{'patternId':'p','parameters':[{'name':'max','value':3}]}]}],'options':{'o':1}}");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "'filename':'a.js','line':2",
        "'file':'/src/a.js','line':'2'",
        "'location':{'path':'a.js','lines':{'begin':2}}",
        "'location':{'path':'a.js','lines':7,'positions':{'begin':{'line':2}}}"
      })
  void aResultHasItsLineAndWhatTheDocsSay(String place) throws Exception {
    Finding found =
        read("{'patternId':'p','message':'m'," + place + "}").findings.get("app/a.js").get(0);

    assertThat(found.line()).isEqualTo(2);
    assertThat(found.severity()).isEqualTo(Severity.INFO);
    assertThat(Json.bytes(found.extra()))
        .isEqualTo(
            json(
                "{'level':'Info','category':'CodeStyle','title':'T','timeToFix':5,'content':{'body':'Why.'}}"));
  }

  @ParameterizedTest
  @CsvSource({
    "a|café|, UTF-8, true",
    "café|b|, ISO-8859-1, true",
    "a|café|, ISO-8859-1, false",
    "a|b|, UTF-16LE, false",
    "a^b|c|, UTF-8, false",
    "a|b|c^d, UTF-8, true"
  })
  void aSuggestionIsAFixOnlyIfTheToolSawTheSameLine(String text, Charset stored, boolean fixed)
      throws Exception {
    TargetFile file =
        new TargetFile(Path.of("a.js"), text.replace('|', '\n').replace('^', '\r'), stored, false);
    BatchResults results = new BatchResults(Map.of("a.js", file));

    new CodacyOutput(
            protocol(new CodacySettings(Optional.empty(), Map.of(), "")), "", any -> true, results)
        .accept(
            "{'filename':'a.js','patternId':'p','message':'m','line':2,'suggestion':'x'}"
                .replace('\'', '"'));

    assertThat(results.findings.get("a.js").get(0).fix() != null).isEqualTo(fixed);
  }

  @Test
  void aResultWithoutAPatternFailsItsFileIfThatWasAskedFor() throws Exception {
    assertThat(read("{'filename':'a.js','message':'m'}").failures)
        .isEqualTo(Map.of("app/a.js", "could not analyse this file: m"));
    BatchResults unasked = read("{'filename':'b.js'}");
    assertThat(unasked.failures).isEmpty();
    assertThat(unasked.others).containsExactly("app/b.js");
  }

  @Test
  void aTestFolderHasItsFilesPatternsAndResults() throws Exception {
    Map<String, byte[]> docs = new TreeMap<>();
    docs.put(
        "multiple-tests/x/patterns.xml",
        json(
            "<module name='root'><property name='o' value='1'/><module name='p'><property name='max' value='a b'/></module><module name='BeforeExecutionExclusionFileFilter'><property name='fileNamePattern' value='^rc'/></module></module>"));
    docs.put(
        "multiple-tests/x/results.xml",
        json(
            "<checkstyle><file name='./a.js'><error source='p' line='1' severity='warn' message='m'/><error message='broken'/></file></checkstyle>"));
    for (String file : List.of("a.js", "lib/rc.json", "rc/b.js")) {
      docs.put("multiple-tests/x/src/" + file, new byte[0]);
    }

    assertThat(CodacyTestCase.allIn(docs))
        .containsExactly(
            new CodacyTestCase(
                "multiple-tests/x/",
                "multiple-tests/x/src/",
                List.of("a.js", "rc/b.js"),
                new CodacySettings(
                    Optional.of(Map.of("p", Map.of("max", "a b"))), Map.of("o", 1), ""),
                List.of("a.js:1: warning p m", "a.js: file error: broken"),
                true));
  }
}
