package org.getlazy.tools.internal.install;

import java.util.List;

/**
 * A project's own choice of a tool's version.
 *
 * @param version empty if it only adds packages
 * @param source the file that says so, from the project's root
 */
record Pin(String version, List<String> extras, String source) {}
