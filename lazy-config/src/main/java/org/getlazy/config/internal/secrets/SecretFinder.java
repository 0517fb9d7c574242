package org.getlazy.config.internal.secrets;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.getlazy.config.internal.tree.ConfigLimits;
import org.getlazy.config.internal.tree.Value;
import org.getlazy.config.internal.tree.Value.Items;
import org.getlazy.config.internal.tree.Value.Mapping;
import org.getlazy.config.internal.tree.Value.Member;
import org.getlazy.config.internal.tree.Value.Scalar;
import org.getlazy.core.internal.text.Secrets;

/** Collects the secrets of one load. */
public final class SecretFinder {
  /** Switches and lint levels, as in {@code auth: false} or {@code detect-secrets: error}. */
  private static final Set<String> NEVER_SECRET =
      Set.of(
          "", "true", "false", "yes", "no", "on", "off", "none", "error", "warn", "warning", "info",
          "always", "never");

  /** The keys under these are ids, and an engine may well be called {@code secrets}. */
  private static final Set<String> ID_HOLDERS =
      Set.of("engines", "helper_containers", "bundle", "sequence");

  /** These take a URL that may lack its scheme. */
  private static final Set<String> ADDRESS_KEYS = Set.of("host", "service_url");

  /** An {@code env} entry or a command's option. */
  private static final Pattern ASSIGNMENT = Pattern.compile("([\\w.-]+)=(.*)", Pattern.DOTALL);

  private static final Pattern AUTH_SCHEME = Pattern.compile("(?i)^(?:bearer|basic|token) +");

  private final Set<String> values = new LinkedHashSet<>();

  public Secrets found() {
    return new Secrets(values);
  }

  /** Records a secret. Returns false for a common word that is never treated as one. */
  public boolean add(String value) {
    String stripped = value.strip();
    if (NEVER_SECRET.contains(stripped.toLowerCase(Locale.ROOT))) {
      return false;
    }
    values.add(stripped);
    values.add(AUTH_SCHEME.matcher(stripped).replaceFirst(""));
    return true;
  }

  /** Records the secrets in a variable. Returns true if its whole value is a secret. */
  public boolean addVariable(String name, String value) {
    addFromUrls(value);
    return SecretNames.looksSecret(name) && add(value);
  }

  public void addFromUrls(String text) {
    UrlSecrets.find(text).forEach(this::add);
  }

  /**
   * Records the secrets in a config, and returns it with each masked in {@link Scalar#shown}. That
   * also covers those that are too short for {@link Secrets} to look for.
   */
  public Mapping conceal(Mapping config) {
    return concealMembers(config, "", false);
  }

  private Mapping concealMembers(Mapping mapping, String parentKey, boolean underSecret) {
    Map<String, Member> members = new LinkedHashMap<>();
    mapping
        .members()
        .forEach(
            (key, member) -> {
              addFromUrls(key);
              boolean isId =
                  ID_HOLDERS.contains(parentKey.toLowerCase(Locale.ROOT))
                      && member.value() instanceof Mapping;
              boolean secret =
                  underSecret
                      ? !SecretNames.isDescriptive(key)
                      : !isId && SecretNames.looksSecret(key);
              members.put(key, member.withValue(concealValue(member.value(), key, secret)));
            });
    return new Mapping(mapping.position(), members, mapping.incomplete());
  }

  private Value concealValue(Value value, String key, boolean secret) {
    if (value instanceof Mapping mapping) {
      return concealMembers(mapping, key, secret);
    }
    if (value instanceof Items items) {
      return new Items(
          items.position(),
          items.values().stream().map(item -> concealValue(item, key, secret)).toList());
    }
    return value instanceof Scalar scalar && !scalar.isNull()
        ? scalar.shownAs(shown(scalar, key, secret))
        : value;
  }

  private String shown(Scalar scalar, String key, boolean secret) {
    if (values.size() > ConfigLimits.SECRETS) {
      throw new ConfigLimits.Exceeded(
          scalar.position(),
          "The config holds more than "
              + ConfigLimits.SECRETS
              + " secrets. Move them to a file that the engine reads.");
    }
    String text = scalar.text();
    String missingScheme = ADDRESS_KEYS.contains(key) && !text.contains("://") ? "http://" : "";
    addFromUrls(missingScheme + text);
    if (secret && add(text)) {
      return Secrets.MASK;
    }
    Matcher assignment = ASSIGNMENT.matcher(text);
    if (assignment.matches() && addVariable(assignment.group(1), assignment.group(2))) {
      return assignment.group(1) + "=" + Secrets.MASK;
    }
    return UrlSecrets.mask(missingScheme + scalar.shown()).substring(missingScheme.length());
  }
}
