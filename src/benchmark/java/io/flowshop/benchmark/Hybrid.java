package io.flowshop.benchmark;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import io.flowshop.Flowshop;
import io.flowshop.SolveOptions;
import io.flowshop.model.Instance;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Hybrid shops, against plain annealing on the same rule. */
final class Hybrid {
  private static final String SHOPS = "src/test/resources/hybrid/";

  private Hybrid() {}

  static void run() throws IOException {
    Benchmarks.table(
        "The tardiness of hybrid shops, 20 s each",
        "Shop",
        "Flowshop",
        "Plain annealing",
        "CP-SAT");
    for (NamedCsvRecord row :
        CsvReader.builder().ofNamedCsvRecord(Files.readString(Path.of(SHOPS, "expected.csv")))) {
      String[] words = row.getField("args").replaceAll("\\S+\\.csv", SHOPS + "$0").split(" ", -1);
      Map<String, List<String>> flags = new HashMap<>();
      for (int word = 1; word < words.length; word += 2) {
        flags
            .computeIfAbsent(words[word].substring(2), unused -> new ArrayList<>())
            .add(words[word + 1]);
      }
      Flowshop.Builder builder = Flowshop.builder();
      flags.forEach(builder::flag);
      try (Flowshop engine = builder.build()) {
        Instance shop = engine.read(words[0]);
        long value =
            engine
                .solve(shop, new SolveOptions().timeLimit(Duration.ofSeconds(20)))
                .best()
                .value()
                .longValue();
        Benchmarks.row(
            shop.name(),
            value,
            Benchmarks.verdict(
                row.getField("annealing"), value <= Long.parseLong(row.getField("annealing"))),
            row.getField("cp_sat"));
      }
    }
  }
}
