package io.flowshop.delivery;

import static org.assertj.core.api.Assertions.assertThat;

import io.flowshop.support.Child;
import io.flowshop.support.LongSearch;
import io.flowshop.support.Outputs;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The launcher and the shaded jar, in processes of their own. */
class LauncherIT {
  /** So that on no machine is the work done before the signal comes. */
  private static final Map<String, String> ONE_CORE =
      Map.of("FLOWSHOP_JAVA_OPTS", "-XX:ActiveProcessorCount=1");

  @TempDir Path folder;

  @Test
  void aLocalSparkRunIsQuietAndListensOnLoopbackOnly() throws Exception {
    Path instance = Outputs.instance(folder, 13, 5);
    try (Child run =
        Child.flowshop(
            folder,
            "search {} --all-orders --method enumerate --master local[*] --json --quiet",
            instance)) {
      Set<String> addresses = new HashSet<>();
      Child.await(
          "the end",
          () -> {
            addresses.addAll(listeningAddresses(run.handle().pid()));
            return !run.handle().isAlive();
          });
      Outputs outputs = run.finish();
      assertThat(outputs.err()).isEmpty();
      assertThat(
              outputs.field("engine.master")
                  + outputs.field("engine.kernel")
                  + outputs.field("best.completion_time"))
          .isEqualTo("local[*]vector1031");
      if (Files.exists(Path.of("/proc/net/tcp"))) {
        assertThat(addresses)
            .isNotEmpty()
            .allMatch(address -> address.endsWith("0100007F"), "127.0.0.1, as /proc writes it");
      }
    }
  }

  @Test
  void withoutTheModuleTheScalarKernelWarnsOnce() throws Exception {
    String command = "compare {} --json";
    Path instance = Outputs.instance(folder, 9, 4);
    List<String> java =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin/java").toString(),
                "-cp",
                Child.JAR + File.pathSeparator + Child.HOME + "/target/runtime/*",
                "io.flowshop.cli.Main"));
    java.addAll(Outputs.words(command, instance));
    Outputs outputs = new Child(folder, Map.of(), java).finish();
    assertThat(outputs.err().lines()).singleElement().asString().contains("scalar kernel");
    assertThat(outputs.field("engine.kernel")).isEqualTo("scalar");
    assertThat(outputs.field("distribution"))
        .isEqualTo(Outputs.of(command, instance).field("distribution"));
  }

  @Test
  void anInstanceCanComeThroughAPipe() throws Exception {
    String launcher = Child.install(folder).resolve("scripts/flowshop").toString();
    String command = "\"$0\" evaluate <(printf 'A,B\\n1,2\\n3,4\\n') --json";
    try (Child run = new Child(folder, Map.of(), List.of("bash", "-c", command, launcher))) {
      assertThat(run.finish().field("command")).isEqualTo("evaluate");
    }
  }

  @Test
  void aDriverKilledAtSeededMomentsResumesToTheUnbrokenResult() throws Exception {
    Path instance = LongSearch.instance(folder);
    Path config =
        Files.writeString(
            folder.resolve("often.conf"),
            "flowshop { checkpoint.interval = 100ms, scheduling.shard-time = 200ms }");
    Path out = folder.resolve("out");
    SplittableRandom random = new SplittableRandom(4);
    List<String> signals = List.of("KILL", "TERM", "KILL", "KILL");
    for (int attempt = 0; attempt < signals.size(); attempt++) {
      String before =
          Child.hasProgress(out) ? Files.readString(out.resolve("checkpoint.json")) : "";
      try (Child run =
          Child.flowshop(
              folder,
              ONE_CORE,
              LongSearch.COMMAND
                  + " --config {} --out {} --resume "
                  + (attempt == 2 ? "--master local[1]" : ""),
              instance,
              config,
              out)) {
        Child.await(
            "more progress",
            () ->
                Child.hasProgress(out)
                    && !Files.readString(out.resolve("checkpoint.json")).equals(before));
        if (attempt == 0) {
          Outputs.of(LongSearch.COMMAND + " --out {} --resume", instance, out)
              .assertRefused("in use");
        }
        Thread.sleep(random.nextInt(300));
        Child.signal(run.handle(), signals.get(attempt));
        Outputs outputs = run.finish();
        assertThat(outputs.status()).isEqualTo(attempt == 1 ? 143 : 137);
        assertThat(outputs.out().contains("\"partial\"")).isEqualTo(attempt == 1);
      }
    }
    assertThat(Outputs.of(LongSearch.COMMAND + " --out {} --resume", instance, out).answer())
        .isEqualTo(LongSearch.unbrokenAnswer(folder));
  }

  @Test
  void anInterruptedSolvePrintsItsBestAndResumes() throws Exception {
    Path config =
        Files.writeString(folder.resolve("often.conf"), "flowshop.checkpoint.interval = 300ms");
    Path out = folder.resolve("out");
    // A shell starts a background build with SIGINT ignored, which its children inherit.
    boolean ignoresInterrupt =
        Files.exists(Path.of("/proc/self/status"))
            && Files.readAllLines(Path.of("/proc/self/status")).stream()
                .anyMatch(line -> line.matches("SigIgn:.*[2367abef]"));
    try (Child run =
        Child.flowshop(
            folder,
            ONE_CORE,
            "solve ta017 --model buffered --json --config {} --out {}",
            config,
            out)) {
      Child.await("progress", () -> Child.hasProgress(out));
      Child.signal(run.handle(), ignoresInterrupt ? "TERM" : "INT");
      Outputs outputs = run.finish();
      assertThat(outputs.status()).isEqualTo(ignoresInterrupt ? 143 : 130);
      assertThat(outputs.field("status")).isEqualTo("feasible");
    }
    Outputs resumed = Outputs.of("solve ta017 --model buffered --json --resume --out {}", out);
    assertThat(resumed.field("status") + resumed.field("best.completion_time"))
        .isEqualTo("optimal1484");
  }

  @Test
  void inputPastTheLimitsIsRefusedInASmallHeap() throws Exception {
    Map<String, String> files =
        Map.of(
            "rows.csv",
            "1,2,3,4,5\n".repeat(6_000_000),
            "columns.csv",
            "1,".repeat(30_000_000),
            "square.txt",
            ("1 ".repeat(5_000) + "\n").repeat(5_000),
            "header.txt",
            "1000000000 20\n1 2 3\n",
            "rows.json",
            "[" + "[1,2],".repeat(10_000_000) + "[1,2]]",
            "huge.csv",
            "1\n".repeat(40_000_000));
    for (Map.Entry<String, String> file : files.entrySet()) {
      assertRefusedInASmallHeap(Files.writeString(folder.resolve(file.getKey()), file.getValue()));
    }
    try (ZipOutputStream zip =
        new ZipOutputStream(Files.newOutputStream(folder.resolve("packed.xlsx")))) {
      zip.putNextEntry(new ZipEntry("xl/sharedStrings.xml"));
      zip.write(new byte[70 << 20]);
    }
    assertRefusedInASmallHeap(folder.resolve("packed.xlsx"));
  }

  @Test
  void aSplitInASmallHeapNamesALargerOne() throws Exception {
    Path instance =
        Files.writeString(
            folder.resolve("20x3.csv"),
            Outputs.of("generate --jobs 20 --machines 3 --seed 873654221").out());
    for (String line : List.of("synchronous", "buffered")) {
      Outputs outputs =
          Child.flowshop(
                  folder,
                  Map.of("FLOWSHOP_JAVA_OPTS", "-Xmx128m"),
                  "search {} --all-orders --distribution --method split --time-limit 3s --model {}",
                  instance,
                  line)
              .finish();
      assertThat(outputs.err()).containsPattern("-Xmx\\d+g .* times as quick");
    }
  }

  private void assertRefusedInASmallHeap(Path file) throws Exception {
    Child.flowshop(folder, Map.of("FLOWSHOP_JAVA_OPTS", "-Xmx256m"), "search {}", file)
        .finish()
        .assertRefused("limit");
    Files.delete(file);
  }

  /** The local addresses of a process's listening sockets, on Linux. */
  private static List<String> listeningAddresses(long pid) {
    try (Stream<Path> descriptors = Files.list(Path.of("/proc/" + pid + "/fd"))) {
      Set<String> sockets = new HashSet<>();
      for (Path descriptor : descriptors.toList()) {
        sockets.add(Files.readSymbolicLink(descriptor).toString());
      }
      List<String> lines = new ArrayList<>(Files.readAllLines(Path.of("/proc/net/tcp")));
      if (Files.exists(Path.of("/proc/net/tcp6"))) {
        lines.addAll(Files.readAllLines(Path.of("/proc/net/tcp6")));
      }
      return lines.stream()
          .map(line -> line.strip().split("\\s+"))
          .filter(
              fields -> fields[3].equals("0A") && sockets.contains("socket:[" + fields[9] + "]"))
          .map(fields -> fields[1].split(":")[0])
          .toList();
    } catch (IOException | UncheckedIOException changedMeanwhile) {
      return List.of();
    }
  }
}
