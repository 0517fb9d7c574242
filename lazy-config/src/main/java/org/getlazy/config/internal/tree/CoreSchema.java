package org.getlazy.config.internal.tree;

import java.math.BigInteger;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Types unquoted scalars as YAML 1.2 does, so {@code off}, {@code no} and dates are strings. */
public final class CoreSchema {
  private static final Set<String> NULLS = Set.of("", "~", "null", "Null", "NULL");
  private static final Set<String> BOOLEANS =
      Set.of("true", "True", "TRUE", "false", "False", "FALSE");
  private static final Pattern DECIMAL = Pattern.compile("[-+]?[0-9]+");
  private static final Pattern OCTAL = Pattern.compile("0o[0-7]+");
  private static final Pattern HEXADECIMAL = Pattern.compile("0x[0-9a-fA-F]+");
  private static final Pattern FLOAT =
      Pattern.compile("[-+]?(?:\\.[0-9]+|[0-9]+(?:\\.[0-9]*)?)(?:[eE][-+]?[0-9]+)?");

  /** A longer text stays a string, because parsing digits takes quadratic time. */
  private static final int LONGEST_NUMBER = 100;

  private CoreSchema() {}

  static boolean isNull(String text) {
    return NULLS.contains(text);
  }

  public static @Nullable Object parse(String text) {
    if (isNull(text)) {
      return null;
    }
    if (BOOLEANS.contains(text)) {
      return Boolean.valueOf(text);
    }
    return number(text).map(Object.class::cast).orElse(text);
  }

  /** Infinity and NaN are not numbers here, since JSON has no way to write them. */
  public static Optional<Number> number(String text) {
    if (text.length() > LONGEST_NUMBER) {
      return Optional.empty();
    } else if (DECIMAL.matcher(text).matches()) {
      return Optional.of(narrowest(new BigInteger(text)));
    } else if (OCTAL.matcher(text).matches()) {
      return Optional.of(narrowest(new BigInteger(text.substring(2), 8)));
    } else if (HEXADECIMAL.matcher(text).matches()) {
      return Optional.of(narrowest(new BigInteger(text.substring(2), 16)));
    } else if (FLOAT.matcher(text).matches()) {
      return Optional.of(Double.valueOf(text)).filter(Double::isFinite).map(Number.class::cast);
    }
    return Optional.empty();
  }

  private static Number narrowest(BigInteger number) {
    if (number.bitLength() < Integer.SIZE) {
      return number.intValue();
    }
    if (number.bitLength() < Long.SIZE) {
      return number.longValue();
    }
    return number;
  }
}
