package io.flowshop;

import io.flowshop.result.Result;
import java.io.IOException;
import java.io.UncheckedIOException;

/** A command finished, but its folder could not be written. The result is here. */
public final class ResultNotSavedException extends UncheckedIOException {
  private static final long serialVersionUID = 1L;

  private final transient Result result;

  public ResultNotSavedException(String message, IOException cause, Result result) {
    super(message, cause);
    this.result = result;
  }

  public Result result() {
    return result;
  }
}
