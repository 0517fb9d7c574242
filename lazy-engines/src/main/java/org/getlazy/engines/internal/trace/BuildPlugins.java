package org.getlazy.engines.internal.trace;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The traces in Maven's and Gradle's build files. */
final class BuildPlugins {

  private static final Pattern MANAGED =
      Pattern.compile("(?s)<(pluginManagement|dependencyManagement)>.*?</\\1>");
  private static final Pattern PLUGIN = Pattern.compile("(?s)<plugin>.*?</plugin>");
  private static final Pattern ARTIFACT = Pattern.compile("<artifactId>\\s*+([\\w.-]++)");
  private static final Pattern ELEMENT = Pattern.compile("<(\\w++)");
  private static final Pattern DEFAULT_GOAL = Pattern.compile("<defaultGoal>([^<]*+)");

  /** A string comes first, since it may hold what looks like a comment, as a glob does. */
  private static final Pattern STRING_OR_COMMENT =
      Pattern.compile("(\"[^\"\\n]*+\"|'[^'\\n]*+')|//[^\\n]*+|(?s:/\\*.*?\\*/)");

  private static final Pattern GRADLE_PLUGIN =
      Pattern.compile(
          "(?m)(?:\\b(?:id|plugin|apply)[\\s(:=]*+[\"']|\\blibs\\.plugins\\.(?:\\w++\\.)*+"
              + "|(?:^|\\{)[ \\t`]*+(?=\\w++`?[ \\t\\r]*+(?:[{}]|$)))([\\w.-]++)");
  private static final Pattern GRADLE_STEP = Pattern.compile("\\b(\\w++)\\s*+\\(");

  private BuildPlugins() {}

  static List<Trace> inPom(String source, String text) {
    // A plug-in that is only given a version there is not in use.
    String pom =
        MANAGED
            .matcher(text.replaceAll("(?s)<!--.*?-->", ""))
            .replaceAll(
                managed ->
                    Matcher.quoteReplacement(
                        PLUGIN
                            .matcher(managed.group())
                            .results()
                            .map(MatchResult::group)
                            .filter(
                                plugin ->
                                    plugin.contains("<configuration")
                                        || plugin.contains("<execution"))
                            .collect(joining())));
    String plugins = PLUGIN.matcher(pom).results().map(MatchResult::group).collect(joining());
    List<Trace> traces =
        traces(source, "maven", "mvn", names(ARTIFACT, plugins), names(ELEMENT, plugins));
    for (String goals : names(DEFAULT_GOAL, pom)) {
      ToolCalls.in("mvn " + goals.replaceAll("\\s+", " "))
          .forEach(tool -> traces.add(trace(tool, tool, source, "maven", "mvn")));
    }
    return traces;
  }

  static List<Trace> inGradle(String source, String text) {
    String code = STRING_OR_COMMENT.matcher(text).replaceAll("$1");
    return traces(source, "gradle", "gradle", names(GRADLE_PLUGIN, code), names(GRADLE_STEP, code));
  }

  private static List<String> names(Pattern pattern, String text) {
    return pattern.matcher(text).results().map(found -> found.group(1)).distinct().toList();
  }

  private static List<Trace> traces(
      String source, String key, String program, List<String> plugins, List<String> steps) {
    List<TracedTool> applied =
        plugins.stream().flatMap(name -> TracedTools.listing("plugins", name).stream()).toList();
    TracedTool spotless = TracedTools.named("spotless");
    List<Trace> traces = new ArrayList<>();
    if (applied.contains(spotless)) {
      steps.stream()
          .flatMap(name -> TracedTools.listing("spotless", name).stream())
          .forEach(tool -> traces.add(trace(tool, spotless, source, key, program)));
    }
    applied.forEach(tool -> traces.add(trace(tool, tool, source, key, program)));
    return traces;
  }

  private static Trace trace(
      TracedTool tool, TracedTool plugin, String source, String key, String program) {
    return Trace.of(
        tool,
        Trace.Kind.BUILD_PLUGIN,
        source,
        plugin.text(key).map(goal -> program + " " + goal).orElse(plugin.command()));
  }
}
