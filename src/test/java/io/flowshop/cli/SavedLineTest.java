package io.flowshop.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.flowshop.EvaluateOptions;
import io.flowshop.Flowshop;
import io.flowshop.model.Instance;
import io.flowshop.support.Outputs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A line that is stated once, and used on another day's file. */
class SavedLineTest {
  @TempDir Path folder;
  private Path line;

  @BeforeEach
  void saveMondaysLine() throws IOException {
    line = Files.createDirectory(folder.resolve("shop")).resolve("line.conf");
    Outputs saved =
        Outputs.of(
            "inspect {} --model buffered --column family=Colour --ignore Rush --setups {}"
                + " --setups-machines Paint --save {}",
            file(
                "monday.csv",
                "Order,Gauge,Cut (min),Paint (min),Colour,Rush|A,16,5,7,grey,1|B,18,6,2,white,0"),
            file("colours, new.csv", ",grey,white|grey,0,30|white,10,0"),
            line);
    assertThat(saved.err()).contains("'Gauge'", "inspect --save");
    assertThat(saved.out()).contains("on Paint; read in min; no pair is missing");
  }

  @Test
  void theSavedLineReadsAnotherFileWithoutAGuess() throws IOException {
    Outputs outputs =
        Outputs.of(
            "evaluate {} --json --config {}",
            file(
                "tuesday.csv",
                "Colour,Paint (min),Order,Oven (min),Cut (min)|grey,7,C,99,5|white,2,D,99,6"),
            line);
    assertThat(outputs.err()).isEmpty();
    assertThat(List.of(outputs.field("model"), outputs.field("value")))
        .containsExactly("buffered", "44");
    assertThat(Files.readString(line))
        .contains(
            "  # These columns are the machines, in this order.\n  machines = [Cut, Paint]",
            "setups = \"../colours, new.csv\"");
  }

  @Test
  void aFlagWinsOverItsKey() {
    Outputs outputs =
        Outputs.of(
            "evaluate {} --json --config {} --model blocking --machines Paint",
            folder.resolve("monday.csv"),
            line);
    assertThat(List.of(outputs.field("model"), outputs.field("value")))
        .containsExactly("blocking", "39");
  }

  @Test
  void theJavaApiUsesTheKeysToo() {
    try (Flowshop engine = Flowshop.builder().config(line.toString()).build()) {
      Instance instance = engine.read(folder.resolve("monday.csv").toString());
      assertThat(engine.evaluate(instance, List.of("B", "A"), new EvaluateOptions()).value())
          .isEqualByComparingTo("25");
    }
  }

  @Test
  void aListedMachineThatIsMissingIsAnError() throws IOException {
    Outputs.of("inspect {} --config {}", file("tuesday.csv", "Order,Cut,Colour|C,5,grey"), line)
        .assertRefused("'Paint'");
  }

  @Test
  void noFileIsReplaced() throws IOException {
    String before = Files.readString(line);
    Outputs.of("inspect ta001 --save {}", line).assertRefused("exists already");
    assertThat(line).hasContent(before);
  }

  @Test
  void aBadKeyIsNamedWithItsLine() throws IOException {
    Outputs.of("inspect ta001 --config {}", file("bad.conf", "flowshop {|unit = weeks|}"))
        .assertRefused("bad.conf: 2: flowshop.unit", "Use ms");
  }

  @Test
  void buffersOutrankASavedModelOnlyAsAFlag() throws IOException {
    assertThat(
            Outputs.of(
                    "evaluate ta001 --json --buffers 1 --config {}",
                    file("a.conf", "flowshop.model = blocking"))
                .field("model"))
        .isEqualTo("buffered");
    Outputs.of(
            "evaluate ta001 --config {}",
            file("b.conf", "flowshop { model = blocking, buffers = 1 }"))
        .assertRefused("--buffers is for the buffered line");
  }

  private Path file(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text.replace('|', '\n'));
  }
}
