package io.flowshop.benchmark;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import io.flowshop.io.write.CsvTables;
import io.flowshop.model.Taillard;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Runs scripts/flowshop as a user does, in a JVM of its own. */
final class Launcher {
  /** A command that has been started. */
  record Running(Process process, String command) {
    JsonObject result() throws IOException, InterruptedException {
      String json = new String(process.getInputStream().readAllBytes(), UTF_8);
      if (process.waitFor() != 0) {
        throw new IllegalStateException("This failed: " + command);
      }
      return JsonParser.parseString(json).getAsJsonObject();
    }
  }

  private Launcher() {}

  /** A generated instance in a file that lasts as long as this JVM. */
  static Path instance(int jobs, int machines) throws IOException {
    Path file = Files.createTempFile("flowshop", ".csv");
    file.toFile().deleteOnExit();
    try (Writer out = Files.newBufferedWriter(file)) {
      CsvTables.plain(Taillard.generate(jobs, machines, Benchmarks.SEED)).writeCsv(out);
    }
    return file;
  }

  /** The command that enumerates all orders of a generated instance on so many local threads. */
  static String enumeration(int jobs, int machines, int threads) throws IOException {
    return "search "
        + instance(jobs, machines)
        + " --all-orders --method enumerate --master local["
        + threads
        + "]";
  }

  static JsonObject run(String javaOptions, String command)
      throws IOException, InterruptedException {
    return start(javaOptions, command).result();
  }

  static Running start(String javaOptions, String command) throws IOException {
    return start(Path.of(""), javaOptions, command);
  }

  /** The same by the launcher of another checkout. */
  static Running start(Path home, String javaOptions, String command) throws IOException {
    List<String> words = new ArrayList<>(List.of(home.resolve("scripts/flowshop").toString()));
    words.addAll(List.of((command + " --json --quiet").split(" +")));
    ProcessBuilder builder =
        new ProcessBuilder(words).redirectError(ProcessBuilder.Redirect.INHERIT);
    builder.environment().put("FLOWSHOP_JAVA_OPTS", javaOptions);
    return new Running(builder.start(), command);
  }

  static double seconds(JsonObject result) {
    return result.getAsJsonObject("seconds").get("search").getAsDouble();
  }

  static double rate(JsonObject result) {
    return result.get("orders_covered").getAsDouble() / seconds(result);
  }

  static String time(JsonObject result, String which) {
    return result.getAsJsonObject(which).get("completion_time").getAsString();
  }
}
