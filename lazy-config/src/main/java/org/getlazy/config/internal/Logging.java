package org.getlazy.config.internal;

import java.util.Optional;

/** Where logs go, from {@code config.logger}. */
public record Logging(LogLevel consoleLevel, LogFormat consoleFormat, Optional<Elastic> elastic) {}
