package io.flowshop.io;

import io.flowshop.util.Decimals;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** Numbers and names in words, the same in every locale. */
public final class Text {
  public static final int MOST_LISTED = 12;

  private static final int MOST_PLAIN_DIGITS = 21;
  private static final double[] UNIT_SECONDS = {1, 60, 3_600, 86_400, 31_557_600};
  private static final String[] UNIT_NAMES = {"second", "minute", "hour", "day", "year"};
  private static final String[] BYTE_UNITS = {"bytes", "kB", "MB", "GB", "TB", "PB", "EB"};

  private Text() {}

  /** As {@link String#format}. Text without values stays as it is, whatever signs it has. */
  @SuppressWarnings("AnnotateFormatMethod")
  public static String format(String format, Object... values) {
    return values.length == 0 ? format : String.format(Locale.ROOT, format, values);
  }

  public static String plural(long count, String noun) {
    return String.format(Locale.ROOT, "%,d %s%s", count, noun, count == 1 ? "" : "s");
  }

  /** A count in full, or to three digits once it is too long to read. */
  public static String magnitude(BigInteger count) {
    BigDecimal decimal = new BigDecimal(count);
    return decimal.precision() <= MOST_PLAIN_DIGITS
        ? String.format(Locale.ROOT, "%,d", count)
        : scientific(decimal);
  }

  public static String scientific(BigDecimal value) {
    return String.format(Locale.ROOT, "%.2e", value).replaceFirst("e\\+0*(?=\\d)", "e");
  }

  /** A time to four decimals at most, or any other figure that is not exact. */
  public static String rounded(double value) {
    BigDecimal decimal = BigDecimal.valueOf(value);
    return (Math.abs(value) < 1
            ? decimal.round(new MathContext(4))
            : decimal.setScale(4, RoundingMode.HALF_UP))
        .stripTrailingZeros()
        .toPlainString();
  }

  /** A figure to four digits, or to a whole number if it has more. */
  public static BigDecimal readable(double value) {
    BigDecimal decimal = BigDecimal.valueOf(value);
    return Decimals.trimmed(
        Math.abs(value) < 1000
            ? decimal.round(new MathContext(4))
            : decimal.setScale(0, RoundingMode.HALF_UP));
  }

  /** The text with a capital first. */
  public static String capitalised(String text) {
    return text.substring(0, 1).toUpperCase(Locale.ROOT) + text.substring(1);
  }

  /** A share that is not quite nothing or everything never rounds to either. */
  public static String percent(double share) {
    double nearestEnd = Math.min(Math.abs(share), Math.abs(1 - share));
    int decimals =
        nearestEnd == 0
            ? 0
            : Math.min(13, Math.max(1, (int) Math.ceil(-Math.log10(nearestEnd)) - 1));
    return BigDecimal.valueOf(share)
            .movePointRight(2)
            .setScale(decimals, RoundingMode.HALF_UP)
            .toPlainString()
        + "%";
  }

  /** A share above or below something, with its sign. */
  public static String deviation(double share) {
    return share == 0 ? "0%" : String.format(Locale.ROOT, "%+.2f%%", 100 * share);
  }

  /** A forecast, such as "about 3.2 hours". */
  public static String estimate(double seconds) {
    int unit = UNIT_SECONDS.length - 1;
    while (unit > 0 && seconds < 1.5 * UNIT_SECONDS[unit]) {
      unit--;
    }
    double amount = seconds / UNIT_SECONDS[unit];
    if (!(amount < 1e100)) {
      return "more than 1e100 years";
    }
    BigDecimal shown = new BigDecimal(amount, new MathContext(2)).stripTrailingZeros();
    return "about "
        + (amount < 1e6 ? shown.toPlainString() : scientific(shown))
        + " "
        + UNIT_NAMES[unit]
        + (shown.compareTo(BigDecimal.ONE) == 0 ? "" : "s");
  }

  public static String bytes(double count) {
    int unit = (int) Math.max(0, Math.log10(count) / 3);
    return unit >= BYTE_UNITS.length
        ? "more than 1,000 EB"
        : "about "
            + new BigDecimal(count / Math.pow(1000, unit), new MathContext(2)).toPlainString()
            + " "
            + BYTE_UNITS[unit];
  }

  public static String order(List<Integer> jobs) {
    return jobs.stream().map(String::valueOf).collect(Collectors.joining(" "));
  }

  /** Text as it is typed in a shell. */
  public static String argument(String text) {
    return text.matches("[\\p{L}\\d_=./:+-]+") ? text : '"' + text.replace("\"", "\\\"") + '"';
  }

  /** Names with commas between them, as many as a message has room for. */
  public static String list(List<String> names) {
    return list(names, MOST_LISTED);
  }

  /** Names with commas between them, cut short after {@code most}. */
  public static String list(List<String> names, int most) {
    return String.join(", ", names.subList(0, Math.min(most, names.size())))
        + (names.size() > most ? " and " + (names.size() - most) + " more" : "");
  }

  /** A remark to put after something: nothing, if it is empty. */
  public static String inBrackets(String remark) {
    return remark.isEmpty() ? "" : " (" + remark + ")";
  }
}
