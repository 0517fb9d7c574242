package org.getlazy.e2e.release;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * What is public stays supported, so a change to it must be made on purpose: with -Dgolden.update.
 */
class PublicApiTest {
  private static final Path RECORDED = Path.of("src/test/resources/public-api.txt");

  @Test
  void isWhatIsRecordedAndShowsNothingInternal() throws IOException {
    List<String> api =
        MainClasses.ALL.stream()
            .filter(type -> !type.getPackageName().contains(".internal"))
            .map(type -> type.reflect())
            .filter(PublicApiTest::isVisible)
            .sorted(Comparator.comparing(Class::getName))
            .flatMap(PublicApiTest::describe)
            .toList();

    assertThat(api).noneMatch(line -> line.contains(".internal."));
    String text =
        String.join("\n", api).replaceAll("\\bjava\\.([a-z]+\\.)+|public |org\\.getlazy\\.", "")
            + "\n";
    if (Boolean.getBoolean("golden.update")) {
      Files.writeString(RECORDED, text);
    }
    assertThat(text).isEqualTo(Files.readString(RECORDED));
  }

  private static boolean isVisible(Class<?> type) {
    return type == null
        || (Modifier.isPublic(type.getModifiers()) && isVisible(type.getEnclosingClass()));
  }

  private static Stream<String> describe(Class<?> type) {
    String heading =
        type.getTypeName()
            + Stream.concat(
                    Stream.ofNullable(type.getSuperclass()), Stream.of(type.getInterfaces()))
                .filter(parent -> parent != Object.class)
                .map(parent -> " : " + parent.getTypeName())
                .collect(Collectors.joining());
    Stream<String> members =
        Stream.<Member[]>of(
                type.getDeclaredConstructors(), type.getDeclaredMethods(), type.getDeclaredFields())
            .flatMap(Stream::of)
            .filter(
                member ->
                    !member.isSynthetic()
                        && (member.getModifiers() & (Modifier.PUBLIC | Modifier.PROTECTED)) != 0
                        && !Set.of("equals", "hashCode", "toString", "values", "valueOf")
                            .contains(member.getName()))
            .map(
                member ->
                    member instanceof Field field
                        ? field.toGenericString()
                        : ((java.lang.reflect.Executable) member).toGenericString())
            .map(member -> "  " + member.replace(" " + type.getTypeName() + ".", " "))
            .sorted();
    return Stream.concat(Stream.of(heading), members);
  }
}
