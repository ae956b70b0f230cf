package io.flowshop.io.write;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.flowshop.description.Description;
import io.flowshop.io.Answer;
import io.flowshop.io.Parts;
import io.flowshop.io.Table;
import io.flowshop.io.report.Report;
import io.flowshop.model.Instance;
import io.flowshop.storage.Location;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** A result's files. */
public final class ResultFolder {
  public static final String RESULT = "result.json";
  public static final String REPORT = "report.html";
  public static final String WORKBOOK = "plan.xlsx";

  /**
   * What a run is about, in the form of a result. It stands in a folder only while the run goes on.
   */
  public static final String RUNNING = "running.json";

  private ResultFolder() {}

  /** By name. */
  public static Map<String, Location.Content> tables(Answer<?> answer) {
    Instance instance = answer.result().instance();
    return csv(
        CsvTables.of(new Parts(answer)),
        Stream.concat(instance.jobNames().stream(), instance.machineNames().stream()));
  }

  /** The names are those that the user chose, which may be in any script. */
  static Map<String, Location.Content> csv(List<Table> tables, Stream<String> names) {
    Map<String, Location.Content> files = new LinkedHashMap<>();
    boolean marked = !names.allMatch(StandardCharsets.US_ASCII.newEncoder()::canEncode);
    for (Table table : tables) {
      files.put(
          table.name() + ".csv",
          out -> {
            Writer text = new BufferedWriter(new OutputStreamWriter(out, UTF_8));
            // Without a byte-order mark, Excel garbles every letter outside ASCII.
            text.write(marked ? "\uFEFF" : "");
            table.writeCsv(text);
          });
    }
    return files;
  }

  /** The report and the workbook, by name. */
  public static Map<String, Location.Content> forPeople(Answer<?> answer) {
    Parts parts = new Parts(answer);
    Map<String, Location.Content> files = new LinkedHashMap<>();
    if (parts.main().isPresent()) {
      files.put(WORKBOOK, out -> new PlanWorkbook(parts).write(out));
    }
    files.put(REPORT, out -> out.write(Report.html(parts).getBytes(UTF_8)));
    return files;
  }

  public static void writeRunning(Description description, OutputStream out) throws IOException {
    writeDocument("running", DescriptionFields.of(description, Optional.empty()), out);
  }

  /** What {@code result.json} holds. */
  public static void writeDocument(String command, Record result, OutputStream out)
      throws IOException {
    try {
      ResultJson.write(command, result, new BufferedWriter(new OutputStreamWriter(out, UTF_8)));
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
  }
}
