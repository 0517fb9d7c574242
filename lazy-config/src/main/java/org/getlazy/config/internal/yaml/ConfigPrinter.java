package org.getlazy.config.internal.yaml;

import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import org.getlazy.config.internal.secrets.UrlSecrets;
import org.getlazy.config.internal.tree.CoreSchema;
import org.getlazy.config.internal.tree.Value;
import org.getlazy.config.internal.tree.Value.Items;
import org.getlazy.config.internal.tree.Value.Mapping;
import org.getlazy.config.internal.tree.Value.Member;
import org.getlazy.config.internal.tree.Value.Scalar;
import org.getlazy.core.internal.text.Secrets;
import org.yaml.snakeyaml.DumperOptions;
import org.yaml.snakeyaml.DumperOptions.FlowStyle;
import org.yaml.snakeyaml.DumperOptions.ScalarStyle;
import org.yaml.snakeyaml.emitter.Emitter;
import org.yaml.snakeyaml.events.DocumentEndEvent;
import org.yaml.snakeyaml.events.DocumentStartEvent;
import org.yaml.snakeyaml.events.ImplicitTuple;
import org.yaml.snakeyaml.events.MappingEndEvent;
import org.yaml.snakeyaml.events.MappingStartEvent;
import org.yaml.snakeyaml.events.ScalarEvent;
import org.yaml.snakeyaml.events.SequenceEndEvent;
import org.yaml.snakeyaml.events.SequenceStartEvent;
import org.yaml.snakeyaml.events.StreamEndEvent;
import org.yaml.snakeyaml.events.StreamStartEvent;

/** Writes a config as YAML that loads again, with its secrets masked. */
public final class ConfigPrinter {
  private final Emitter emitter;
  private final Secrets secrets;

  private ConfigPrinter(StringWriter out, Secrets secrets) {
    DumperOptions options = new DumperOptions();
    options.setSplitLines(false);
    options.setIndicatorIndent(2);
    options.setIndentWithIndicator(true);
    this.emitter = new Emitter(out, options);
    this.secrets = secrets;
  }

  public static String print(Mapping config, Secrets secrets) {
    StringWriter out = new StringWriter();
    try {
      new ConfigPrinter(out, secrets).document(config);
    } catch (IOException impossible) {
      throw new UncheckedIOException(impossible);
    }
    return out.toString();
  }

  private void document(Mapping config) throws IOException {
    emitter.emit(new StreamStartEvent(null, null));
    emitter.emit(new DocumentStartEvent(null, null, false, null, null));
    write(config);
    emitter.emit(new DocumentEndEvent(null, null, false));
    emitter.emit(new StreamEndEvent(null, null));
  }

  private void write(Value value) throws IOException {
    if (value instanceof Mapping mapping) {
      emitter.emit(new MappingStartEvent(null, null, true, null, null, FlowStyle.BLOCK));
      for (Member member : mapping.members().values()) {
        string(UrlSecrets.mask(member.key()));
        write(member.value());
      }
      emitter.emit(new MappingEndEvent(null, null));
    } else if (value instanceof Items items) {
      emitter.emit(new SequenceStartEvent(null, null, true, null, null, FlowStyle.BLOCK));
      for (Value item : items.values()) {
        write(item);
      }
      emitter.emit(new SequenceEndEvent(null, null));
    } else if (value instanceof Scalar scalar && !scalar.isNull()) {
      String masked = secrets.mask(scalar.shown());
      if (scalar.typed() && masked.equals(scalar.text())) {
        scalar(masked, true);
      } else {
        string(VariableResolver.escape(masked));
      }
    } else {
      scalar("null", true);
    }
  }

  /** Quotes text that would otherwise be read as a number, a boolean, null or a merge key. */
  private void string(String text) throws IOException {
    scalar(text, CoreSchema.parse(text) instanceof String && !"<<".equals(text));
  }

  private void scalar(String text, boolean mayBePlain) throws IOException {
    ScalarStyle style =
        text.chars().anyMatch(Character::isISOControl)
            ? ScalarStyle.DOUBLE_QUOTED
            : ScalarStyle.PLAIN;
    emitter.emit(
        new ScalarEvent(null, null, new ImplicitTuple(mayBePlain, true), text, null, null, style));
  }
}
