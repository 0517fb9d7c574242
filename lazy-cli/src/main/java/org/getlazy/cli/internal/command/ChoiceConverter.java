package org.getlazy.cli.internal.command;

import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Reads an enum's constant in any letter case, and names the choices as users write them. */
public class ChoiceConverter<E extends Enum<E>> implements ITypeConverter<E>, Iterable<String> {
  private final List<E> choices;

  public ChoiceConverter(Class<E> type) {
    this.choices = List.of(type.getEnumConstants());
  }

  /** For shell completions. */
  @Override
  public Iterator<String> iterator() {
    return choices.stream().map(choice -> choice.name().toLowerCase(Locale.ROOT)).iterator();
  }

  @Override
  public E convert(String given) {
    String names = String.join(", ", this);
    return choices.stream()
        .filter(choice -> choice.name().equalsIgnoreCase(given))
        .findFirst()
        .orElseThrow(
            () -> new TypeConversionException("'" + given + "' is not one of " + names + "."));
  }
}
