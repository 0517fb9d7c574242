package org.getlazy.engines.internal.github;

import java.util.List;

/** The fields that lazy reads of a request's {@code repositoryInformation}. */
record RepositoryInformation(List<GitRemote> remotes, Status status, FileInfo fileInfo) {
  record GitRemote(String name, Urls refs) {}

  record Urls(String fetch, String push) {}

  record Status(String current, String tracking) {}

  record FileInfo(String relativePath) {}
}
