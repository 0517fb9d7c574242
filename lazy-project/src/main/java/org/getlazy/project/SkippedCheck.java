package org.getlazy.project;

/**
 * A check that the project sets up, and that lazy did not run.
 *
 * @param tool its id, as {@code skip} in {@code lazy.yaml} takes it
 * @param source the file that sets it up, from the project's root
 * @param reason why it did not run, and the command that mends that
 */
public record SkippedCheck(String tool, String source, String reason) {}
