package org.getlazy.engines.internal.syntax;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.BooleanSupplier;
import java.util.regex.Pattern;
import org.getlazy.core.engine.EngineException;
import org.getlazy.core.engine.EngineMeta;
import org.getlazy.core.engine.EngineRequest;
import org.getlazy.core.engine.EngineResult;
import org.getlazy.core.internal.language.FileLanguage;
import org.getlazy.core.internal.language.Languages;
import org.getlazy.core.internal.text.Lines;

/**
 * A file that may or may not be in the engine's language. This class turns syntax issues into a
 * result. If they suggest that the file is in another format, it is left unchecked.
 */
record CandidateFile(EngineRequest request, EngineMeta engine) {
  private static final String LFS_POINTER = "version https://git-lfs.github.com/spec/";
  private static final String MISNAMED = "its name and its declared language disagree";
  private static final Pattern TEMPLATE_NAMES = Pattern.compile(".*\\.(?:tmpl|tpl|j2)\\.\\w+");

  String text() {
    return request.file().text();
  }

  /** The file's name in lower case. */
  String name() {
    return request.file().name().toLowerCase(Locale.ROOT);
  }

  /** Whether the whole name, in lower case, matches. */
  boolean isNamed(Pattern names) {
    return names.matcher(name()).matches();
  }

  /** Whether the name says another language, as {@code a.scss} does when declared as CSS. */
  private boolean isNamedAsAnotherLanguage() {
    return isAnother(request.detectedLanguage());
  }

  /**
   * Checks the file.
   *
   * @param doubtful whether issues would more likely mean that the file is in another format
   */
  EngineResult check(SyntaxChecker syntax, BooleanSupplier doubtful)
      throws EngineException, InterruptedException {
    if (text().startsWith(LFS_POINTER)) {
      return EngineResult.unchecked("it is a Git LFS pointer");
    }
    List<SyntaxIssue> conflicts = ConflictMarkers.issuesIn(text());
    if (!conflicts.isEmpty()) {
      return report(conflicts);
    }
    List<SyntaxIssue> issues = syntax.issuesIn(text());
    if (issues.isEmpty()) {
      return EngineResult.checked(List.of());
    }
    if (isNamedAsAnotherLanguage() || isAnother(request.language())) {
      return EngineResult.unchecked(MISNAMED);
    }
    if (doubtful.getAsBoolean()) {
      return EngineResult.unchecked("it does not parse, and looks like a template or a dialect");
    }
    return isNamed(TEMPLATE_NAMES) || Placeholders.explain(issues, text(), syntax)
        ? EngineResult.unchecked("it is a template that does not parse until it is filled in")
        : report(issues);
  }

  /** Checks the file, though it may be a template or in a dialect. */
  EngineResult checkAsItIs(SyntaxChecker syntax) throws EngineException, InterruptedException {
    return text().startsWith(LFS_POINTER) || !ConflictMarkers.issuesIn(text()).isEmpty()
        ? check(syntax, () -> false)
        : report(syntax.issuesIn(text()));
  }

  private EngineResult report(List<SyntaxIssue> issues) {
    Lines lines = new Lines(text());
    return EngineResult.checked(
        issues.stream()
            .sorted(Comparator.comparingInt(SyntaxIssue::from))
            .map(issue -> issue.toFinding(lines))
            .toList());
  }

  /** Like {@link #check}, for a syntax so lenient that a file in another language may well pass. */
  EngineResult checkUnlessMisnamed(SyntaxChecker syntax, BooleanSupplier doubtful)
      throws EngineException, InterruptedException {
    return isNamedAsAnotherLanguage() ? EngineResult.unchecked(MISNAMED) : check(syntax, doubtful);
  }

  private boolean isAnother(String language) {
    return Languages.isSpecific(language)
        && !new FileLanguage(language, language).isAnyOf(engine.languages());
  }
}
