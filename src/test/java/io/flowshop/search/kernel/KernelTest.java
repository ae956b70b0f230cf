package io.flowshop.search.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class KernelTest {
  public static void main(String[] unused) {
    System.out.print(Kernel.best());
  }

  @ParameterizedTest
  @CsvSource({
    "-XX:TieredStopAtLevel=4, VECTOR",
    "-XX:-TieredCompilation, VECTOR",
    "-XX:TieredStopAtLevel=1, SCALAR",
    "-XX:TieredStopAtLevel=3, SCALAR",
    "-XX:CompilationMode=quick-only, SCALAR",
    "-Xint, SCALAR",
    "-XX:MaxVectorSize=8, SCALAR"
  })
  void vectorsAreChosenOnlyWhereTheyAreCompiled(String option, String kernel) throws IOException {
    Process child =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin/java").toString(),
                "--add-modules=jdk.incubator.vector",
                option,
                "-cp",
                System.getProperty("java.class.path"),
                KernelTest.class.getName())
            .redirectError(ProcessBuilder.Redirect.DISCARD)
            .start();
    assertThat(child.getInputStream()).hasContent(kernel);
  }

  @Test
  @EnabledIfSystemProperty(named = "test.vector.bits", matches = "\\d+")
  void theVectorsHaveTheWidthThatTheBuildAskedFor() {
    assertThat(Kernel.best().width(Integer.MAX_VALUE) * Integer.SIZE)
        .isEqualTo(Integer.getInteger("test.vector.bits"));
  }
}
