package org.getlazy.core.model;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.getlazy.core.internal.json.JsonValues;
import org.jspecify.annotations.Nullable;

/**
 * What the pipeline made of one file. An empty list of findings alone says nothing: ask {@link
 * #isClean()}.
 *
 * @param language the file's Linguist name, or {@code Unknown}
 * @param checked whether some engine really linted the file
 * @param stopped whether a failure stopped the pipeline's root, so that later steps never ran
 * @param notice the {@code Info} that tells an editor "clean" or "nothing checked this"
 * @param extra further top-level keys that engines returned
 */
public record Analysis(
    SourceFile file,
    String language,
    boolean checked,
    List<Finding> findings,
    List<Failure> failures,
    boolean stopped,
    Optional<Finding> notice,
    List<Metric> metrics,
    Map<String, @Nullable Object> extra) {

  private static final Pattern NOTICE_FRAME =
      Pattern.compile("^This file .*?was not checked: |\\.$");

  public Analysis {
    findings = List.copyOf(findings);
    failures = List.copyOf(failures);
    metrics = List.copyOf(metrics);
    extra = JsonValues.copyOf(extra);
  }

  /** Whether the file was checked, no engine failed on it, and nothing was found. */
  public boolean isClean() {
    return checked && failures.isEmpty() && findings.isEmpty();
  }

  /** Why no linter checked the file, as a clause such as "it is a template (yaml)". */
  public Optional<String> uncheckedReason() {
    if (checked) {
      return Optional.empty();
    } else if (!failures.isEmpty()) {
      return Optional.of("an engine failed on it");
    }
    // The notice is where the reason is kept, since editors and older clients read it there.
    return Optional.of(
        notice
            .map(found -> NOTICE_FRAME.matcher(found.message()).replaceAll(""))
            .orElse("no linter handled it"));
  }
}
