package io.flowshop.io.instance;

import io.flowshop.io.read.ByteLimit;
import io.flowshop.io.read.Cell;
import io.flowshop.io.read.Decoder;
import io.flowshop.io.read.DelimitedText;
import io.flowshop.io.read.Draft;
import io.flowshop.io.read.ForeignFormats;
import io.flowshop.io.read.Hints;
import io.flowshop.io.read.Layout;
import io.flowshop.io.read.Layouts;
import io.flowshop.io.read.Remarks;
import io.flowshop.io.read.Workbook;
import io.flowshop.model.InputException;
import io.flowshop.model.Instance;
import io.flowshop.model.Taillard;
import io.flowshop.result.Reading;
import io.flowshop.storage.Location;
import io.flowshop.storage.Locations;
import java.io.IOException;
import java.io.InputStream;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;

/** Reads an instance from a built-in name, standard input, a path or a Hadoop URI. */
public final class InstanceReader {

  private InstanceReader() {}

  public static Reading read(String source, Hints hints, Map<String, String> hadoopSettings) {
    Optional<SetupsFile> setups = hints.setups().map(file -> setups(file, hints, hadoopSettings));
    Optional<Instance> builtIn =
        Taillard.isName(source) ? Taillard.named(source) : Optional.empty();
    if (builtIn.isEmpty()) {
      return open(
          source,
          hadoopSettings,
          "Give the path of an instance file, - for standard input, or a name from ta001 to ta120.",
          (name, bytes) -> parse(name, bytes, hints, setups));
    }
    if (hints.rows().isPresent() || hints.instance().isPresent() || hints.sheet().isPresent()) {
      throw new InputException(
          "%s is built in, so --rows, --instance and --sheet do not apply. For a file of that name,"
              + " write ./%s.",
          source, source);
    }
    Instance instance = builtIn.get();
    Draft.Cells times =
        (job, machine) -> Cell.ZERO.withText(instance.time(job, machine).toString());
    Draft draft =
        new Draft(
            "built in, from Taillard's generator", instance.jobs(), instance.machines(), times);
    return finish(source, draft, hints, setups, new Remarks());
  }

  public static Reading parse(String name, byte[] bytes, Hints hints, Optional<SetupsFile> setups) {
    Remarks remarks = new Remarks();
    Layout.Found found = Layouts.read(bytes, hints, remarks);
    return finish(
        found.name().isEmpty() ? name : found.name(), found.draft().get(), hints, setups, remarks);
  }

  private static Reading finish(
      String name, Draft draft, Hints hints, Optional<SetupsFile> setups, Remarks remarks) {
    Instance instance = new InstanceBuilder(draft, hints, remarks).toInstance(name, setups);
    if (hints.frameLabels().isPresent()) {
      remarks.warnOfLeftOut(hints.frameLabels().get());
      // With a clock, every command warns of this.
      instance
          .data()
          .dueDatesDoubt()
          .filter(doubt -> hints.start().isEmpty())
          .ifPresent(doubt -> remarks.warn("Due dates: " + doubt));
    }
    return remarks.toReading(instance, draft.layout);
  }

  private static SetupsFile setups(String file, Hints hints, Map<String, String> hadoopSettings) {
    return open(
        file, hadoopSettings, "Check --setups.", (name, bytes) -> setups(file, bytes, hints));
  }

  private static SetupsFile setups(String file, byte[] bytes, Hints hints) {
    ForeignFormats.refuse(bytes);
    Remarks remarks = new Remarks();
    return Workbook.isZip(bytes)
        ? new SetupsFile(file, Workbook.readSetups(bytes, hints, remarks), false, remarks)
        : DelimitedText.read(
            Decoder.decode(bytes, hints.encoding(), remarks),
            source ->
                new SetupsFile(
                    file, Map.of("", source.rows().toList()), source.commaLocale(), remarks));
  }

  /** Hands a file's name and bytes to a parser, and names the file in whatever goes wrong. */
  private static <T> T open(
      String source,
      Map<String, String> hadoopSettings,
      String remedy,
      BiFunction<String, byte[], T> parser) {
    boolean piped = source.equals("-");
    String label = piped ? "standard input" : source;
    try {
      if (piped) {
        return parser.apply("stdin", ByteLimit.readAll(System.in));
      }
      Location file = Locations.of(source, hadoopSettings);
      try (InputStream in = file.open()) {
        return parser.apply(file.name().replaceFirst("(?<=.)\\.[^.]*$", ""), ByteLimit.readAll(in));
      }
    } catch (IOException e) {
      throw new InputException("Cannot read %s: %s. %s", label, Location.reason(e), remedy);
    } catch (InputException e) {
      throw new InputException("%s: %s", label, e.getMessage());
    } catch (OutOfMemoryError e) {
      throw new InputException(
          "%s is too large for this heap. Raise it, for example with FLOWSHOP_JAVA_OPTS=-Xmx4g.",
          label);
    }
  }
}
