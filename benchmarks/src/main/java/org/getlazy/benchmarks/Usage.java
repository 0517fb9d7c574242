package org.getlazy.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;

/** What a process holds, as Linux tells it. */
record Usage(long pid) {
  long residentMegabytes() throws IOException {
    return status("VmRSS") / 1024;
  }

  long peakMegabytes() throws IOException {
    return status("VmHWM") / 1024;
  }

  long threads() throws IOException {
    return status("Threads");
  }

  long descriptors() throws IOException {
    try (Stream<Path> open = Files.list(Path.of("/proc/" + pid + "/fd"))) {
      return open.count();
    }
  }

  private long status(String key) throws IOException {
    return Findings.inLines(
            Files.readString(Path.of("/proc/" + pid + "/status")), "^" + key + ":\\s+(\\d+)")
        .stream()
        .mapToLong(Long::parseLong)
        .findFirst()
        .orElseThrow(() -> new IOException("Process " + pid + " has ended"));
  }
}
