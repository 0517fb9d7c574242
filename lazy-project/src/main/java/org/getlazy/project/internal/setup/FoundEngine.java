package org.getlazy.project.internal.setup;

import java.util.List;

/**
 * A built-in linter that fits a project.
 *
 * @param reason the config file or the languages that call for it
 * @param folders relative to the root; unless empty, its configs govern these alone
 * @param isHook whether it is a pre-commit hook of the project's own
 */
public record FoundEngine(
    String name, boolean installed, String reason, List<String> folders, boolean isHook) {}
