package io.flowshop.util;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;

/** Constants as flags and results spell them. */
public final class Labels {
  private Labels() {}

  /** NO_WAIT is no-wait. */
  public static String of(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** The constant that text stands for, in any case. */
  public static <E extends Enum<E>> Optional<E> parse(E[] constants, String text) {
    return Arrays.stream(constants)
        .filter(constant -> of(constant).equalsIgnoreCase(text.replace('_', '-')))
        .findFirst();
  }

  /** As in "a, b or c". */
  public static String choices(Enum<?>[] constants) {
    return Arrays.stream(constants)
        .map(Labels::of)
        .collect(Collectors.joining(", "))
        .replaceFirst(", ([^,]*)$", " or $1");
  }
}
