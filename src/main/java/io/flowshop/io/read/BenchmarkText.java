package io.flowshop.io.read;

import io.flowshop.util.Lists;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Files of instances that each start with "n m": Taillard's, VRF's, the OR-Library's and their many
 * relatives. This class finds the instances; {@link Block} reads one.
 */
final class BenchmarkText implements Layout {
  private static final int LONGEST_PREAMBLE = 300;
  private static final Pattern NAME =
      Pattern.compile("(?i)(?:instance:?\\s+(\\S+)|\\[?([\\p{L}\\d][\\w.-]*)]?:?)");
  private static final Pattern SIZE_CAPTION =
      Pattern.compile("(?i).*(?:number of jobs|\\bjobs\\b.*\\bmachines\\b|^n\\W+m\\b).*");

  @Override
  public List<Found> find(String text, Hints hints, Remarks remarks) {
    // A first look, which spares tables the work of listing all their lines.
    Stream<Block.Line> top = TextLine.of(text).limit(LONGEST_PREAMBLE).map(Block.Line::of);
    Optional<TextLine> start = top.filter(Block.Line::numeric).findFirst().map(Block.Line::text);
    if (start.isEmpty()
        || !(Block.mayBeHeader(start.get())
            || Block.mayBeHeader(TextLine.of(text).reduce((one, next) -> next).orElseThrow()))) {
      return List.of();
    }
    List<Block.Line> lines = Lists.map(TextLine.all(text), Block.Line::of);
    int first = (int) lines.stream().takeWhile(line -> !line.numeric()).count();
    Optional<Block> sizeLast = Block.withSizeLast(lines, first);
    boolean captioned =
        sizeLast.isPresent()
            && SIZE_CAPTION.matcher(lines.get(lines.size() - 2).text().caption()).matches();
    Optional<Block> block =
        captioned
            ? sizeLast
            : Block.at(lines, first)
                .filter(found -> isHeader(found, lines, first, remarks))
                .or(() -> sizeLast);
    return block.map(found -> instances(found, lines, hints, remarks)).orElse(List.of());
  }

  /** Tells a header from the first row of a plain table. */
  private static boolean isHeader(Block block, List<Block.Line> lines, int first, Remarks remarks) {
    Block.Line header = lines.get(first);
    String above = first == 0 ? "" : lines.get(first - 1).text().caption();
    List<Block.Line> rows = Lists.filter(lines.subList(first, lines.size()), Block.Line::numeric);
    boolean allAlike = rows.stream().allMatch(line -> line.width() == header.width());
    boolean announced = SIZE_CAPTION.matcher(above).matches();
    boolean sectioned =
        lines.stream()
            .skip(block.end())
            .limit(2)
            .anyMatch(line -> !line.numeric() && opensSection(line.text().caption()));
    if (block.fits() && (announced || sectioned || !allAlike)) {
      return true;
    }
    if (!allAlike) {
      return isFaultyHeader(block, rows);
    }
    boolean underColumnNames =
        first > 0 && lines.get(first - 1).width() == header.width() && !above.endsWith(":");
    return !underColumnNames && isHeaderAmongItsLike(block, rows, remarks);
  }

  /** A first row that is unlike the next is a header even if the rows disagree with it. */
  private static boolean isFaultyHeader(Block block, List<Block.Line> rows) {
    Block.Line header = rows.get(0);
    Block.Line next = rows.get(header.width() == 1 && rows.size() > 2 ? 2 : 1);
    boolean emptyCorner = header.text().file().startsWith("\t", header.text().from());
    return header.width() != next.width()
        && (block.hasSeed() || (header.width() <= 2 && !emptyCorner));
  }

  /** Where all rows are equally long, only the numbers themselves can tell. */
  private static boolean isHeaderAmongItsLike(Block block, List<Block.Line> rows, Remarks remarks) {
    Block.Line header = rows.get(0);
    boolean sized = block.fits() && block.hasBounds();
    String line = "Line " + header.text().number() + " ('" + header.text().caption() + "')";
    if (sized && !block.hasSeed()) {
      remarks.warn(
          "%s is read as the numbers of jobs and machines. If it holds times, add a header row such"
              + " as 'M1 M2'.",
          line);
    } else if (!sized && header.width() == 2 && block.machines() == 2 && rows.size() > 1) {
      remarks.warn(
          "%s is read as times, since it disagrees with the rows as a count of jobs and machines."
              + " If it is a count, correct it.",
          line);
    }
    return sized || (block.hasSeed() && block.hasBounds());
  }

  private static List<Found> instances(
      Block first, List<Block.Line> lines, Hints hints, Remarks remarks) {
    List<Found> found = new ArrayList<>();
    Block block = first;
    int previousEnd = 0;
    while (block != null) {
      Block current = block;
      Block next = following(first, current, lines);
      List<Block.Line> trailing =
          lines.subList(current.end(), next == null ? lines.size() : next.start());
      String name = name(lines.subList(previousEnd, current.start()));
      Supplier<Draft> draft = () -> Sections.addTo(current.read(hints, remarks), trailing, remarks);
      found.add(new Found(name, current.size(), draft));
      previousEnd = current.end();
      block = next;
    }
    return found;
  }

  /** The next instance. A damaged one counts too, or the later ones would get wrong numbers. */
  private static @Nullable Block following(Block first, Block current, List<Block.Line> lines) {
    for (int index = current.end(); index < lines.size(); index++) {
      Block.Line above = lines.get(index - 1);
      boolean setApart = !above.numeric() || lines.get(index).text().afterBlank();
      if (lines.get(index).width() == lines.get(first.start()).width()
          && (setApart || index == current.end())
          && !opensSection(above.text().caption())) {
        Optional<Block> block =
            Block.at(lines, index).filter(found -> found.fits() || found.startsLikeData());
        if (block.isPresent()) {
          return block.get();
        }
      }
    }
    return null;
  }

  private static String name(List<Block.Line> before) {
    String name = "";
    for (Block.Line line : before) {
      Matcher named = NAME.matcher(line.text().caption());
      name =
          line.numeric()
              ? ""
              : named.matches() ? Objects.requireNonNullElse(named.group(1), named.group(2)) : name;
    }
    return name;
  }

  private static boolean opensSection(String caption) {
    Heading heading = Heading.of(caption);
    return heading.term().isJobData() || heading.is(Term.SETUP) || caption.matches("M\\d+");
  }
}
