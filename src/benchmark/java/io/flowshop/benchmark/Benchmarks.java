package io.flowshop.benchmark;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import io.flowshop.description.Description;
import io.flowshop.io.Text;
import io.flowshop.model.Instance;
import io.flowshop.model.LineModel;
import io.flowshop.problem.Compiler;
import io.flowshop.problem.Problem;
import io.flowshop.search.kernel.Kernel;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Runs the named parts of the benchmark, and prints their tables in Markdown. */
public final class Benchmarks {
  static final long SEED = 873_654_221;
  static final Path EXPECTED = Path.of("src/test/resources/expected");

  private static final List<String> USUAL =
      List.of(
          "kernels",
          "other-kernels",
          "objectives",
          "earlier",
          "spark",
          "scale",
          "scale-bound",
          "scale-paths",
          "more-cores",
          "split",
          "merging",
          "extremes",
          "worst",
          "extreme-gaps",
          "tails",
          "proofs",
          "other-proofs",
          "bounds",
          "quality",
          "study",
          "work-limit",
          "parallel",
          "hybrid",
          "calendar",
          "input");
  private static final List<String> OPTIONS = List.of("--data", "--pbb", "--dogs", "--earlier");

  private static boolean missed;

  private Benchmarks() {}

  /** One table of the benchmark, or several. */
  private interface Part {
    void run() throws Exception;
  }

  /** Exits with 1 if a target was missed. */
  public static void main(String[] arguments) throws Exception {
    List<String> names = new ArrayList<>(List.of(arguments));
    Map<String, Path> paths = new HashMap<>();
    for (String option : OPTIONS) {
      int at = names.indexOf(option);
      if (at >= 0 && at + 1 < names.size()) {
        paths.put(option, Path.of(names.remove(at + 1)).toAbsolutePath());
        names.remove(at);
      }
    }
    Map<String, Part> parts = parts(option -> Optional.ofNullable(paths.get(option)));
    if (!parts.keySet().containsAll(names) || !paths.values().stream().allMatch(Files::exists)) {
      System.err.println(
          "Usage: scripts/benchmark ["
              + String.join(" PATH] [", OPTIONS)
              + " PATH] [PART...]. Each path must exist, and the parts are "
              + String.join(", ", parts.keySet())
              + ".");
      System.exit(2);
    }
    System.out.println(
        format(
            "Java %s, %d cores, %d-bit vectors",
            Runtime.version(),
            Runtime.getRuntime().availableProcessors(),
            Short.SIZE * Kernel.best().width(1)));
    for (String name : names.isEmpty() ? USUAL : names) {
      parts.get(name).run();
    }
    System.exit(missed ? 1 : 0);
  }

  /** Every part by its name, given the path that each option names. */
  private static Map<String, Part> parts(Function<String, Optional<Path>> path) {
    Quality quality = new Quality(path.apply("--data"), path.apply("--dogs").map(Dogs::new));
    Map<String, Part> parts = new LinkedHashMap<>();
    parts.put("kernels", () -> new Kernels().run());
    parts.put("other-kernels", () -> new Kernels().otherProblems());
    parts.put("objectives", Kernels::objectives);
    parts.put("scale-paths", () -> new Scale(Scale.measureCosts()).paths());
    parts.put("earlier", () -> earlier(path.apply("--earlier")));
    parts.put("spark", Scaling::run);
    parts.put("scale", () -> new Scale(Scale.measureCosts()).run());
    parts.put("more-cores", () -> new MoreCores(Scale.measureCosts()).run(path.apply("--data")));
    parts.put("split", Splits::run);
    parts.put("merging", Splits::merging);
    parts.put("extremes", Extremes::synchronous);
    parts.put("worst", Extremes::worst);
    parts.put("extreme-gaps", Extremes::gaps);
    parts.put("tails", Extremes::tails);
    parts.put("study", Studies::use);
    parts.put("work-limit", Studies::workLimit);
    parts.put("scale-bound", () -> new Scale(Scale.measureCosts()).bounded());
    parts.put("proofs", () -> new Proofs().run(path.apply("--pbb")));
    parts.put("other-proofs", () -> new OtherProofs(path.apply("--data")).proofs());
    parts.put("bounds", () -> new OtherProofs(path.apply("--data")).bounds());
    parts.put("proof-reach", () -> new ProofReach().run());
    parts.put("parallel", () -> new WorkingLine().parallel(path.apply("--data")));
    parts.put("hybrid", Hybrid::run);
    parts.put("calendar", () -> new WorkingLine().calendar());
    parts.put("input", ReadingSpeed::run);
    parts.put(
        "quality",
        () -> {
          for (String each : Quality.PARTS) {
            quality.run(each);
          }
        });
    Quality.PARTS.forEach(each -> parts.put(each, () -> quality.run(each)));
    parts.put("vrf", quality::vrf);
    parts.put("records", () -> new OtherProofs(path.apply("--data")).records());
    parts.put("reach", () -> Splits.reach("reach"));
    Splits.REACHES.forEach(each -> parts.put(each, () -> Splits.reach(each)));
    return parts;
  }

  private static void earlier(Optional<Path> checkout) throws Exception {
    if (checkout.isPresent()) {
      new Earlier(checkout.get()).run();
    } else {
      System.out.println(
          "\nThe comparison with an earlier checkout is left out: name one with --earlier.");
    }
  }

  static void table(String title, String... headings) {
    System.out.println("\n### " + title + "\n");
    row((Object[]) headings);
    System.out.println("|---".repeat(headings.length) + "|");
  }

  static void row(Object... cells) {
    System.out.println(
        Arrays.stream(cells).map(String::valueOf).collect(Collectors.joining(" | ", "| ", " |")));
  }

  static String verdict(String target, boolean met) {
    missed |= !met;
    return target + (met ? ": met" : ": MISSED");
  }

  static String rate(double perSecond) {
    return Text.scientific(BigDecimal.valueOf(perSecond));
  }

  static String ratio(double ratio) {
    return format("%,.0fx", ratio);
  }

  static String format(String format, Object... values) {
    return String.format(Locale.ROOT, format, values);
  }

  /** The rows of a table of expected values. */
  static List<CsvRecord> rows(String table) throws IOException {
    return CsvReader.builder()
        .ofCsvRecord(Files.readString(EXPECTED.resolve(table + ".csv")))
        .stream()
        .skip(1)
        .toList();
  }

  static Problem makespan(Instance instance, LineModel model) {
    return Compiler.compile(Description.of(instance, model));
  }
}
