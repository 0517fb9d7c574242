package org.getlazy.engines.internal.maven;

import java.nio.file.Path;
import java.util.List;

/**
 * A class path, as far as this machine has it.
 *
 * @param found jars, and the folders of the build's own modules, which may not be built yet
 * @param missing the group and artifact of each dependency that Maven has not downloaded
 */
public record Artifacts(List<Path> found, List<String> missing) {}
