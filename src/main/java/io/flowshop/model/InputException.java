package io.flowshop.model;

import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Bad input or usage. The message names the place and the remedy, and is fit to show a user. */
public final class InputException extends IllegalArgumentException {
  private static final long serialVersionUID = 1L;

  /** Formats the message as {@link String#format} does, whatever the locale. */
  @SuppressWarnings("AnnotateFormatMethod")
  public InputException(String format, @Nullable Object... arguments) {
    super(String.format(Locale.ROOT, format, arguments));
  }
}
