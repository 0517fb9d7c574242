package org.getlazy.engines.internal.jvm.worker;

import static org.getlazy.engines.internal.jvm.worker.Reflection.call;
import static org.getlazy.engines.internal.jvm.worker.Reflection.type;

import java.io.File;
import java.io.IOException;
import java.io.StringReader;
import java.lang.invoke.MethodType;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.net.URI;
import java.net.URLClassLoader;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.w3c.dom.Element;
import org.xml.sax.InputSource;

/** Has the classes of Spotless's Maven plug-in make steps of the POM's elements, as Maven would. */
record SpotlessSteps(Arguments arguments, Charset encoding) {
  private static final String PLUGIN = "com.diffplug.spotless.maven.";

  List<Object> create() throws ReflectiveOperationException, IOException {
    Object config = config();
    List<Object> steps = new ArrayList<>();
    Optional<Object> toggle = Optional.empty();
    for (String xml : arguments.all("--step")) {
      Element element = Reports.parse(new InputSource(new StringReader(xml)));
      Object factory = factory(element);
      if ("toggleOffOn".equals(element.getTagName())) {
        toggle = Optional.of(factory);
      } else {
        steps.add(call(factory, "newFormatterStep", config));
      }
    }
    if (toggle.isPresent() && Reflection.find(toggle.get(), "createFence").isPresent()) {
      return List.of(call(call(toggle.get(), "createFence"), "preserveWithin", steps));
    } else if (toggle.isPresent()) {
      Object pair = call(toggle.get(), "createPair");
      steps.add(0, call(pair, "in"));
      steps.add(call(pair, "out"));
    }
    return steps;
  }

  @SuppressWarnings("PMD.AvoidAccessibilityAlteration") // Maven sets these private fields too.
  private Object factory(Element element) throws ReflectiveOperationException {
    String name =
        element.getTagName().substring(0, 1).toUpperCase(Locale.ROOT)
            + element.getTagName().substring(1);
    String own = PLUGIN + arguments.last("--section").orElseThrow() + "." + name;
    boolean isOwn = Reflection.loader().getResource(own.replace('.', '/') + ".class") != null;
    Object factory = Reflection.create(isOwn ? own : PLUGIN + "generic." + name);
    for (Element parameter : Reports.children(element)) {
      Field field = factory.getClass().getDeclaredField(parameter.getTagName());
      field.setAccessible(true);
      if (!parameter.getTextContent().isBlank()) {
        field.set(factory, value(field.getType(), parameter));
      }
    }
    return factory;
  }

  private static Object value(Class<?> type, Element parameter)
      throws ReflectiveOperationException {
    String text = parameter.getTextContent().strip();
    if (Collection.class.isAssignableFrom(type)) {
      List<Element> items = Reports.children(parameter);
      List<String> texts =
          (items.isEmpty()
                  ? Stream.of(text.split(","))
                  : items.stream().map(Element::getTextContent))
              .map(String::strip)
              .toList();
      return type == Set.class ? Set.copyOf(texts) : texts;
    }
    return type == String.class
        ? text
        : call(MethodType.methodType(type).wrap().returnType(), "valueOf", text);
  }

  /** Its constructor has gained parameters from release to release, so they are told by type. */
  private Object config() throws ReflectiveOperationException {
    Constructor<?> constructor = type(PLUGIN + "FormatterStepConfig").getConstructors()[0];
    List<@Nullable Object> values = new ArrayList<>();
    for (Class<?> parameter : constructor.getParameterTypes()) {
      values.add(
          switch (parameter.getSimpleName()) {
            case "Charset" -> encoding;
            case "String" -> headerDelimiter();
            case "Optional" -> Optional.empty();
            case "Provisioner" ->
                Reflection.implement(parameter.getName(), (method, wanted) -> jars());
            case "FileLocator" -> locator();
            default -> null;
          });
    }
    return constructor.newInstance(values.toArray());
  }

  /**
   * Maven's types are not on the class path, so the plug-in's class for a section cannot be asked.
   */
  private @Nullable String headerDelimiter() throws ReflectiveOperationException {
    String section = arguments.last("--section").orElseThrow();
    if ("kotlin".equals(section)) {
      return (String)
          type("com.diffplug.spotless.kotlin.KotlinConstants")
              .getField("LICENSE_HEADER_DELIMITER")
              .get(null);
    }
    for (Field field : type("com.diffplug.spotless.generic.LicenseHeaderStep").getFields()) {
      if ("java".equals(section) && "DEFAULT_JAVA_HEADER_DELIMITER".equals(field.getName())) {
        return (String) field.get(null);
      }
    }
    return "java".equals(section) ? "package " : null;
  }

  /** lazy has put what the steps need on the class path. */
  private static Set<File> jars() {
    return Stream.of(((URLClassLoader) Reflection.loader()).getURLs())
        .map(url -> new File(URI.create(url.toString())))
        .filter(File::isFile)
        .collect(Collectors.toCollection(LinkedHashSet::new));
  }

  private Object locator() throws ReflectiveOperationException {
    File module = new File(arguments.last("--module").orElseThrow());
    Object resources =
        Reflection.implement(
            "org.codehaus.plexus.resource.ResourceManager",
            (method, given) -> locate(module.toPath(), (String) given[0]).toFile());
    return Reflection.create(PLUGIN + "FileLocator", resources, module, module);
  }

  private static Path locate(Path module, String name) throws IOException {
    Path file = module.resolve(name);
    return Files.isRegularFile(file)
        ? file
        : Reports.copyOfResource(name, Path.of(System.getProperty("java.io.tmpdir")));
  }
}
