package org.getlazy.core.internal.plan;

import org.getlazy.core.pipeline.Step;

/**
 * Something wrong with a pipeline.
 *
 * @param step the very object that was planned, so that its position can be looked up by identity
 * @param fatal whether the pipeline cannot run
 */
public record PlanProblem(Step.Call step, boolean fatal, String message) {}
