package io.flowshop.util;

import java.util.AbstractList;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;

/** Lists of up to millions of elements, each of which is read once. */
public final class LazyList {
  private LazyList() {}

  /** A list whose elements are made when they are read. */
  public static <T> List<T> of(int size, IntFunction<T> element) {
    return new AbstractList<>() {
      @Override
      public T get(int index) {
        return element.apply(Objects.checkIndex(index, size));
      }

      @Override
      public int size() {
        return size;
      }
    };
  }
}
