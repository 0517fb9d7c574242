package org.getlazy.docker.internal.batch;

import java.util.Locale;
import org.getlazy.core.runtime.Settings;

/** The container settings that Code Climate's or Codacy's specification prescribes. */
public enum Contract {
  CODECLIMATE("9000:9000", "/code", 1_024_000_000L, 512, (byte) 0),
  CODACY("2004:2004", "/src", 3L << 30, 500, (byte) '\n');

  final String user;
  final String sources;
  final long memory;
  final int imageMegabytes;

  /** Ends each item of the output. */
  final byte separator;

  Contract(String user, String sources, long memory, int imageMegabytes, byte separator) {
    this.user = user;
    this.sources = sources;
    this.memory = memory;
    this.imageMegabytes = imageMegabytes;
    this.separator = separator;
  }

  /** Returns the value of {@code protocol} in {@code lazy.yaml}. */
  public String key() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Reads the keys that belong to this contract. */
  BatchProtocol.Factory read(Settings settings) {
    return this == CODECLIMATE ? CodeClimateSettings.read(settings) : CodacySettings.read(settings);
  }
}
