package org.getlazy.e2e.fuzz;

import java.io.File;
import java.nio.file.Files;
import java.util.stream.Stream;
import org.getlazy.docker.internal.batch.ContainerOutputFuzzer;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** Replays the seeds of scripts/fuzz, and the inputs with which it has found faults. */
class FuzzInputsTest {
  @TestFactory
  Stream<DynamicTest> everyInputIsReadOrRefused() {
    return Stream.of(
            ConfigFuzzer.class,
            DirectivesFuzzer.class,
            ToolOutputFuzzer.class,
            ContainerOutputFuzzer.class)
        .flatMap(
            fuzzer ->
                Stream.of(new File("src/test/resources/fuzz", fuzzer.getSimpleName()).listFiles())
                    .map(
                        input ->
                            DynamicTest.dynamicTest(
                                input.getPath(),
                                () ->
                                    fuzzer
                                        .getMethod("fuzzerTestOneInput", byte[].class)
                                        .invoke(
                                            null, (Object) Files.readAllBytes(input.toPath())))));
  }
}
