package org.getlazy.project.internal.git;

/**
 * A file, link or submodule in a commit or the index.
 *
 * @param path from the top of its repository
 */
record TreeEntry(String mode, String objectId, String path) {
  boolean isSubmodule() {
    return "160000".equals(mode);
  }

  boolean isNamed(String name) {
    return ("/" + path).endsWith("/" + name);
  }

  /** The line that {@code git update-index --index-info} reads. */
  String indexLine() {
    return mode + " " + objectId + "\t" + path;
  }
}
