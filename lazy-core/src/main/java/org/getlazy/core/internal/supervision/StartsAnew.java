package org.getlazy.core.internal.supervision;

/**
 * An engine that starts a program for each call, so that two calls side by side cool nothing down.
 */
public interface StartsAnew {}
