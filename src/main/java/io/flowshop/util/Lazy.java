package io.flowshop.util;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A value that is made when it is first asked for. It belongs to one thread. */
public final class Lazy<T> {
  private final Supplier<T> make;
  private @Nullable T value;

  public Lazy(Supplier<T> make) {
    this.make = make;
  }

  public T get() {
    if (value == null) {
      value = make.get();
    }
    return value;
  }
}
