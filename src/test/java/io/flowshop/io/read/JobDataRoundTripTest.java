package io.flowshop.io.read;

import static io.flowshop.io.read.RoundTripTest.cells;
import static io.flowshop.io.read.RoundTripTest.labelled;
import static io.flowshop.io.read.RoundTripTest.table;
import static org.assertj.core.api.Assertions.assertThat;

import io.flowshop.Flowshop;
import io.flowshop.ReadOptions;
import io.flowshop.model.Instance;
import io.flowshop.model.Setups;
import io.flowshop.result.Reading;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class JobDataRoundTripTest {
  private static final List<String> FORMS =
      List.of(
          "uuuu-MM-dd HH:mm",
          "dd.MM.uuuu H:mm",
          "M/d/uuuu h:mm a",
          "EEE d MMM uuuu HH:mm",
          "uuuuMMddHHmm",
          "HH:mm",
          "EEEE HH:mm");

  @Property(tries = 400, seed = "4")
  void setupsAndDueDatesInAnyFormReadBackTheSame(@ForAll long seed) throws IOException {
    SplittableRandom random = new SplittableRandom(seed);
    int jobs = random.nextInt(2, 8);
    List<String> families =
        List.of(List.of("grey", "white", "red", "blue"), List.of("1", "2", "3", "4"))
            .get(random.nextInt(2));
    int[] family = random.ints(jobs, 0, families.size()).toArray();
    int[] due = random.ints(jobs, 0, 1000).toArray();
    int[] times = random.ints(2 * 16, 1, 90).toArray();
    LocalDateTime start = LocalDateTime.of(2026, 3, 23, 2, 0);
    DateTimeFormatter form =
        DateTimeFormatter.ofPattern(FORMS.get(random.nextInt(7)), Locale.ENGLISH);
    String sheet =
        table(
            labelled(
                "Order",
                List.of("Cut (min)", "Paint (min)", "Family", "Due"),
                Instance.numbered("WO-", jobs),
                cells(
                    jobs,
                    4,
                    (job, column) ->
                        List.of(
                                "5",
                                "7",
                                families.get(family[job]),
                                form.format(start.plusMinutes(due[job])))
                            .get(column))),
            ";");
    boolean hours = random.nextBoolean();
    String setups = setups(families, times, random.nextInt(3), hours);
    Path[] files = {
      Files.writeString(Files.createTempFile("jobs", ".csv"), sheet),
      Files.writeString(Files.createTempFile("setups", ".csv"), setups)
    };
    try {
      Reading reading =
          Flowshop.create()
              .inspect(
                  files[0].toString(), new ReadOptions().start(start).setups(files[1].toString()));
      Setups read = reading.instance().data().setups().orElseThrow();
      assertThat(reading.warnings()).isEmpty();
      assertThat(reading.instance().data().dueDatesDoubt()).isEmpty();
      assertThat(
              reading.instance().data().dueDates().stream()
                  .mapToInt(date -> date.orElseThrow().intValueExact())
                  .toArray())
          .isEqualTo(due);
      for (int cell = 0; cell < 2 * jobs * jobs; cell++) {
        int machine = cell % 2;
        int from = cell / 2 % jobs;
        int to = cell / 2 / jobs;
        assertThat(
                read.times()
                    .get(machine)
                    .get(read.groups().get(from))
                    .get(read.groups().get(to))
                    .intValueExact())
            .isEqualTo(
                family[from] == family[to]
                    ? 0
                    : times[16 * machine + 4 * family[from] + family[to]] * (hours ? 60 : 1));
      }
    } finally {
      Files.delete(files[0]);
      Files.delete(files[1]);
    }
  }

  private static String setups(List<String> families, int[] times, int layout, boolean hours) {
    StringBuilder setups = new StringBuilder();
    List<String> spelt =
        families.stream().map(name -> hours ? name.toUpperCase(Locale.ROOT) : name).toList();
    setups
        .append(hours ? "Changeovers in hours\n" : "")
        .append(layout == 0 ? "Line,From,To,Time\n" : "");
    for (int machine = 0; machine < 2; machine++) {
      String name = List.of("Cut", "Paint").get(machine);
      int offset = 16 * machine;
      BiFunction<Integer, Integer, String> time =
          (from, to) -> from.equals(to) ? "X" : String.valueOf(times[offset + 4 * from + to]);
      setups.append(
          switch (layout) {
            case 0 ->
                table(
                    cells(
                        16,
                        4,
                        (pair, column) ->
                            List.of(
                                    name,
                                    spelt.get(pair / 4),
                                    spelt.get(pair % 4),
                                    time.apply(pair / 4, pair % 4))
                                .get(column)),
                    ",");
            case 1 -> table(labelled(name, spelt, spelt, cells(4, 4, time)), ",");
            default ->
                name
                    + "\n"
                    + table(
                        labelled(
                            "To/From",
                            spelt,
                            spelt,
                            cells(4, 4, (to, from) -> time.apply(from, to))),
                        ",");
          });
    }
    return setups.toString();
  }
}
