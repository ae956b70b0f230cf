package io.flowshop.io.read;

import io.flowshop.io.CodedText;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Duration;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.format.DateTimeParseException;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.dhatim.fastexcel.reader.CellType;
import org.jspecify.annotations.Nullable;

/** A workbook's cell as the text that a person sees in it. */
final class SheetCell {
  /** Marks a cell that held an ISO date, which the workbook reader cannot open as it is. */
  static final String ISO = "iso:";

  private static final BigDecimal MILLIS_PER_DAY = BigDecimal.valueOf(86_400_000);

  private static final int DAYS_TO_1904 = 1462;
  private static final int LAST_DAY = 2_958_465;
  private static final Pattern LITERALS =
      Pattern.compile("\"[^\"]*\"|[\\\\_*].|\\[(?![hms]+])[^\\]]*]|general|am/pm|e[-+]");
  private static final Pattern CURRENCY = Pattern.compile("\\p{Sc}|\\b(?:EUR|USD|GBP|CHF|PLN)\\b");
  private static final Pattern QUOTED_END = Pattern.compile("\"\\s*([^\"]*?)\\s*\"$");

  private SheetCell() {}

  /** A duration is stored as a share of a day, and a date as a count of days. */
  static String text(org.dhatim.fastexcel.reader.@Nullable Cell cell, boolean from1904) {
    if (cell == null) {
      return "";
    }
    if (!(cell.getValue() instanceof BigDecimal number)) {
      String text =
          cell.getType() == CellType.ERROR
              ? Objects.requireNonNullElse(cell.getRawValue(), "#ERROR")
              : CodedText.decode(cell.getText());
      return text.startsWith(ISO) ? iso(text.substring(ISO.length())) : text;
    }
    String written = format(cell);
    String format = LITERALS.matcher(written.toLowerCase(Locale.ROOT)).replaceAll("");
    if (number.signum() < 0 || Math.abs(number.scale()) > 40 || number.doubleValue() > LAST_DAY) {
      return number.toString();
    }
    long millis = number.multiply(MILLIS_PER_DAY).setScale(0, RoundingMode.HALF_UP).longValue();
    if (format.matches(".*(?:[dy]|mmm).*")) {
      return Dates.text(Dates.ofDayNumber(millis).plusDays(from1904 ? DAYS_TO_1904 : 0));
    }
    if (format.matches(".*[hms:].*")) {
      // A time of day loses the fraction that marks a length of time.
      return format.matches(".*\\[.*") || !format.contains("h")
          ? duration(millis)
          : duration(millis).replaceFirst("\\.000$", "");
    }
    if (format.contains("%")) {
      return number.movePointRight(2).toPlainString() + " %";
    }
    Matcher currency = CURRENCY.matcher(written.replaceAll("\\[\\$(?=[^-])|\\[\\$-[^\\]]*]", ""));
    if (currency.find()) {
      return number.toPlainString() + " " + currency.group();
    }
    // A format such as 0 "min" shows the unit that the number is in.
    Matcher unit = QUOTED_END.matcher(written);
    return unit.find()
            && (Vocabulary.unit(unit.group(1)).isPresent()
                || Heading.of(unit.group(1)).is(Term.MEASURE))
        ? number.toPlainString() + " " + unit.group(1)
        : number.toString();
  }

  /** Built-in formats have only a number, and the library spells out no East Asian ones. */
  private static String format(org.dhatim.fastexcel.reader.Cell cell) {
    int id = Objects.requireNonNullElse(cell.getDataFormatId(), 0);
    String unnamed =
        id >= 32 && id <= 35
            ? "h:mm"
            : (id >= 27 && id <= 36) || (id >= 50 && id <= 58)
                ? "y"
                : (id >= 5 && id <= 8) || id == 42 || id == 44 ? "\"$\"" : "";
    return Objects.requireNonNullElse(cell.getDataFormatString(), unnamed);
  }

  private static String iso(String text) {
    try {
      if (text.startsWith("P")) {
        return duration(Duration.parse(text).toMillis());
      }
      String local = text.replaceFirst("^T|Z$", "");
      if (!local.contains("-")) {
        return duration(LocalTime.parse(local).toNanoOfDay() / 1_000_000)
            .replaceFirst("\\.000$", "");
      }
      LocalDateTime moment = LocalDateTime.parse(local.contains("T") ? local : local + "T00:00");
      return moment.getYear() < 1900
          ? duration(moment.toLocalTime().toNanoOfDay() / 1_000_000)
          : Dates.text(moment);
    } catch (DateTimeParseException e) {
      return text;
    }
  }

  private static String duration(long millis) {
    return String.format(
        Locale.ROOT,
        "%d:%02d:%02d.%03d",
        millis / 3_600_000,
        millis / 60_000 % 60,
        millis / 1000 % 60,
        millis % 1000);
  }
}
