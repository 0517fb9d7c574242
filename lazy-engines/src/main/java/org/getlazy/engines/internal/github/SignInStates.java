package org.getlazy.engines.internal.github;

import java.security.SecureRandom;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.Map;
import org.getlazy.core.internal.text.Hashes;

/** The web flow's {@code state} values: unguessable, good for one use and for ten minutes. */
final class SignInStates {
  static final Duration LIFE = Duration.ofMinutes(10);

  /** Limited, since any web page can make a browser begin a sign-in. */
  private static final int MAX_PENDING = 100;

  private final InstantSource clock;
  private final SecureRandom random = new SecureRandom();

  /** Keyed by the states' hashes, so that the timing of a look-up reveals nothing about a state. */
  private final Map<String, Instant> expiries = new LinkedHashMap<>();

  SignInStates(InstantSource clock) {
    this.clock = clock;
  }

  synchronized String issue() {
    byte[] bytes = new byte[32];
    random.nextBytes(bytes);
    String state = HexFormat.of().formatHex(bytes);
    if (expiries.size() >= MAX_PENDING) {
      expiries.remove(expiries.keySet().iterator().next());
    }
    expiries.put(Hashes.sha256(state), clock.instant().plus(LIFE));
    return state;
  }

  synchronized boolean redeem(String state) {
    Instant expiry = expiries.remove(Hashes.sha256(state));
    return expiry != null && clock.instant().isBefore(expiry);
  }
}
