package io.flowshop;

import static org.assertj.core.api.Assertions.assertThat;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import io.flowshop.command.flags.Parse;
import io.flowshop.model.LineModel;
import io.flowshop.model.Objective;
import io.flowshop.model.Taillard;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;

/**
 * Every published order has its published value. Instances that the project does not ship are
 * looked for below the folder that the property {@code records.data} names.
 */
class RecordsTest {
  private final Flowshop engine = Flowshop.create();

  @Test
  void theOrdersOfTaillardsInstancesHaveTheirValues() throws IOException {
    List<NamedCsvRecord> rows = records(true);
    assertThat(rows).isNotEmpty();
    rows.forEach(row -> check(row, row.getField("instance")));
  }

  @Test
  @EnabledIfSystemProperty(named = "records.data", matches = ".+")
  void theOthersHaveTheirs() throws IOException {
    Map<String, Path> files = new HashMap<>();
    try (Stream<Path> all = Files.walk(Path.of(System.getProperty("records.data")))) {
      all.forEach(file -> files.put(file.getFileName().toString(), file));
    }
    for (NamedCsvRecord row : records(false)) {
      assertThat(files).containsKey(row.getField("instance"));
      check(row, files.get(row.getField("instance")).toString());
    }
  }

  private void check(NamedCsvRecord row, String source) {
    String[] problem = row.getField("problem").split(" ", -1);
    EvaluateOptions options =
        new EvaluateOptions()
            .model(Parse.choice(LineModel.values(), problem[0]))
            .objective(Parse.choice(Objective.values(), problem[1]));
    BigDecimal value =
        engine
            .evaluate(engine.read(source), List.of(row.getField("order").split(" ", -1)), options)
            .value();
    assertThat(value)
        .as("%s of %s", row.getField("problem"), source)
        .isEqualByComparingTo(row.getField("value"));
    assertThat(new BigDecimal(row.getField("bound"))).isLessThanOrEqualTo(value);
    assertThat(row.getField("command")).contains(" " + row.getField("instance") + " ");
  }

  private static List<NamedCsvRecord> records(boolean areShipped) throws IOException {
    return CsvReader.builder()
        .ofNamedCsvRecord(Files.readString(Path.of("docs/records.csv")))
        .stream()
        .filter(row -> Taillard.isName(row.getField("instance")) == areShipped)
        .toList();
  }
}
