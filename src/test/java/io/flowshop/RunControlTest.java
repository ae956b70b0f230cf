package io.flowshop;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonObject;
import io.flowshop.model.Progress;
import io.flowshop.result.Method;
import io.flowshop.support.Expected;
import io.flowshop.support.Outputs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import org.assertj.core.api.Assertions;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The flags that start, limit and watch a run, as the command line gives them. */
class RunControlTest {
  private static final String TABLE = "examples/table1.csv";

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "ta051 --model buffered --work-limit 0.4",
        "examples/orders.csv --model blocking --work-limit 0.4"
      })
  void aWorkLimitGivesOneResultOnAnyCoresAndAfterABreak(String problem) {
    String command = "solve " + problem + " --json ";
    List<String> first = outcome(Outputs.of(command));
    assertThat(outcome(Outputs.of(command + "--threads 1"))).isEqualTo(first);
    assertThat(Outputs.of(command + "--time-limit 0.001 --out {}", folder).err())
        .contains("may not be repeatable");
    // This break comes in the middle of the work, unless the machine is very quick.
    assertThat(Outputs.of(command + "--time-limit 0.05 --resume --out {}", folder).out())
        .isNotEmpty();
    for (int again = 0; again < 2; again++) {
      assertThat(outcome(Outputs.of(command + "--resume --out {}", folder))).isEqualTo(first);
    }
    Outputs.of(command + "--seed 2 --resume --out {}", folder).assertRefused("seed was");
  }

  @Tag("slow")
  @Test
  void aWorkLimitGivesTheSameOnSparkAndInAStudy() {
    String flags = " ta041 --model blocking --work-limit 1.5 --seed 7 --json ";
    List<String> first = outcome(Outputs.of("solve" + flags));
    assertThat(outcome(Outputs.of("solve" + flags + "--master local[3]"))).isEqualTo(first);
    Outputs study = Outputs.of("study" + flags + "--master local[1]");
    assertThat(List.of(study.field("runs.0.order"), study.field("runs.0.lower_bound")))
        .isEqualTo(first);
    assertThat(study.field("engine.master")).isEqualTo("local[1]");
  }

  private static List<String> outcome(Outputs solved) {
    return List.of(solved.field("best.order"), solved.field("lower_bound"));
  }

  @Test
  void aStartOrderIsNeverMadeWorse() {
    String optimum = "9,17,15,3,6,4,5,8,19,1,18,16,14,2,7,11,13,10,20,12";
    String command = "solve ta001 --model buffered --time-limit 0.001 ";
    assertThat(Outputs.of(command + "--order " + optimum).out())
        .containsPattern("Best +1278: 9 17 15")
        .containsPattern("Best known +1278, deviation 0%");
    Outputs.of(command + "--order 1,2").assertRefused("missing job 3");
    Outputs.of(command + "--first 1 --order " + optimum).assertRefused("--order must begin");
  }

  @Test
  void aGapStopsTheRunWithoutClaimingAProof() {
    Outputs solved = Outputs.of("solve ta051 --model buffered --gap 8% --json");
    assertThat(solved.field("status")).isEqualTo("feasible");
    assertThat(Double.parseDouble(solved.field("gap"))).isBetween(0.03, 0.08);
    assertThat(Double.parseDouble(solved.field("deviation")))
        .isCloseTo(Double.parseDouble(solved.field("best.value")) / 3846 - 1, within(1e-12));
    Outputs.of("solve ta051 --gap 1").assertRefused("write 1% or 0.01");
  }

  @Test
  void onlyThePublishedProblemHasABestKnownValue() throws IOException {
    Path other = Files.copy(Outputs.instance(folder, 20, 4), folder.resolve("ta001.csv"));
    for (String problem :
        List.of(
            "ta001",
            "ta001 --buffers 1",
            "ta001 --model buffered --first 2",
            other + " --model buffered")) {
      assertThat(
              Outputs.of("solve " + problem + " --time-limit 0.001 --json")
                  .answer()
                  .has("best_known"))
          .as(problem)
          .isFalse();
    }
  }

  @Test
  void threadsAreForThisMachine() {
    assertThat(Outputs.of("search {} --all-orders --threads 1 --json", TABLE).field("engine.cores"))
        .isEqualTo("1");
    Outputs.of("solve ta001 --threads 2 --master spark://127.0.0.1:1")
        .assertRefused("--threads is for a local Spark");
    Outputs.of("solve ta001 --threads 0").assertRefused("--threads is 0");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "--distribution --top 4 --prefer-reuse",
        "--algorithm 3",
        "--objective expected-time --mtbf 50 --first 2 --last 3"
      })
  void slicesMergeIntoTheUnbrokenSearch(String flags) {
    String command = "search " + TABLE + " --json --no-report " + flags;
    for (String ranks : List.of("0:777", "777:30000", "30000:40320")) {
      assertThat(
              Outputs.of(command + " --ranks {} --out {}", ranks, slice(ranks)).field("finished"))
          .isEqualTo("true");
    }
    JsonObject unbroken = Outputs.of(command + " --method enumerate").answer();
    assertThat(
            Outputs.of(
                    "merge {} {} {} --json",
                    slice("30000:40320"),
                    slice("0:777"),
                    slice("777:30000"))
                .answer())
        .isEqualTo(unbroken);

    Outputs gaps =
        Outputs.of("merge {} --json --out {}", slice("777:30000"), folder.resolve("all"));
    assertThat(gaps.err()).contains("The ranks 0:777, 30000:40320 are missing");
    assertThat(gaps.field("status")).isEqualTo("partial");
    assertThat(Outputs.of(command + " --resume --out {}", folder.resolve("all")).answer())
        .isEqualTo(unbroken);
  }

  @Test
  void mergeRefusesWhatDoesNotBelongTogether() {
    assertThat(Outputs.of("search {} --ranks 0:100 --out {}", TABLE, slice("a")).out())
        .contains("This slice is finished");
    Outputs.of("search {} --ranks 90:200 --out {}", TABLE, slice("b"));
    Outputs.of("search {} --ranks 100:200 --model buffered --out {}", TABLE, slice("c"));
    Outputs.of("search examples/workshop.csv --ranks 100:110 --out {}", slice("d"));
    Outputs.of("merge {} {}", slice("a"), slice("b")).assertRefused("overlap in the ranks 90:100");
    Outputs.of("merge {} {}", slice("a"), slice("c")).assertRefused("differ in model");
    Outputs.of("merge {} {}", slice("a"), slice("d")).assertRefused("differ in instance");
    Outputs.of("merge {}", slice("none")).assertRefused("Cannot read the run in");
    Outputs.of("merge {} --out {} --overwrite", slice("a"), slice("a"))
        .assertRefused("is an input");
  }

  private Path slice(String name) {
    return folder.resolve(name.replace(':', '-'));
  }

  @Test
  void compareHasTheClassicHeuristics() throws IOException {
    Outputs.of(
        "compare ta001 --model buffered --time-limit 0.2 --no-report --out {}",
        folder.resolve("out"));
    assertThat(
            Expected.rows(folder.resolve("out/heuristics.csv")).stream()
                .map(row -> row.get("name") + " " + row.get("value")))
        .containsExactly("Palmer 1384", "Gupta 1425", "CDS 1390", "NEH 1286");
    Outputs two = Outputs.of("compare {} --model buffered --json", Outputs.instance(folder, 7, 2));
    assertThat(two.field("heuristics.0.name") + two.field("heuristics.0.value"))
        .isEqualTo("Johnson" + two.field("rows.0.best.value"));
  }

  @Test
  void aRunningSearchShowsItsExtremesAndHasAReport() throws IOException {
    Path out = folder.resolve("out");
    List<String> pages = new ArrayList<>();
    AtomicReference<Flowshop> running = new AtomicReference<>();
    Listener watcher =
        new Listener() {
          @Override
          public void progress(String step, Progress progress, double seconds) {
            Progress.Covered covered = (Progress.Covered) progress;
            if (covered.extremes().isPresent()
                && Files.exists(out.resolve("running.json"))
                && Assertions.contentOf(out.resolve("checkpoint.json").toFile()).contains("summary")
                && pages.size() < 2) {
              assertThat(covered.extremes().get().best())
                  .isLessThan(covered.extremes().get().worst());
              assertThat(Outputs.of("report {}", out).err()).isEmpty();
              pages.add(Assertions.contentOf(out.resolve("report.html").toFile()));
            } else if (pages.size() == 2) {
              running.get().stop();
            }
          }
        };
    Path often =
        Files.writeString(folder.resolve("often.conf"), "flowshop.checkpoint.interval = 50ms");
    try (Flowshop engine = Flowshop.builder().config(often.toString()).listener(watcher).build()) {
      running.set(engine);
      engine.search(
          engine.read("ta001"),
          new SearchOptions()
              .method(Method.ENUMERATE)
              .timeLimit(Duration.ofSeconds(15))
              .out(out.toString())
              .report(false));
    }
    assertThat(pages)
        .hasSize(2)
        .allMatch(
            page -> page.contains("The search is partial") && page.contains("The worst sequence"));
    assertThat(out.toFile().list())
        .contains("result.json")
        .doesNotContain("running.json", "report.html");
  }
}
