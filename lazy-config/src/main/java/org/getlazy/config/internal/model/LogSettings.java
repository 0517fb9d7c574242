package org.getlazy.config.internal.model;

import java.util.Optional;

/** Where logs go, from {@code config.logger}. */
public record LogSettings(
    LogLevel consoleLevel, LogFormat consoleFormat, Optional<ElasticSettings> elastic) {}
