package org.getlazy.project.internal.setup;

/**
 * The state of one engine, in one of the places where it is installed. Unknown values are empty.
 *
 * @param source its program, image or address
 * @param advice what is amiss, and what to do
 */
public record Diagnosis(
    String id, Health health, String version, String config, String source, String advice) {
  public enum Health {
    READY,
    /** Its config says that it cannot be asked. */
    UNTESTED,
    /** The project has the tool's config, but the pipeline does not run it. */
    UNUSED,
    /** The project sets the check up in a way that lazy does not run. */
    SKIPPED,
    MISSING,
    FAILED;

    public boolean isLeftOut() {
      return this == UNUSED || this == SKIPPED;
    }

    public boolean isProblem() {
      return this == MISSING || this == FAILED;
    }
  }

  static Diagnosis missing(String id, String config, String advice) {
    return new Diagnosis(id, Health.MISSING, "", config, "", advice);
  }

  Diagnosis with(Health newHealth, String newAdvice) {
    return new Diagnosis(id, newHealth, version, config, source, newAdvice);
  }
}
