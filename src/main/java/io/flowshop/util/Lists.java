package io.flowshop.util;

import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What is most often asked of a list, in one call. */
public final class Lists {
  private Lists() {}

  public static <T> List<T> of(int size, IntFunction<T> element) {
    return IntStream.range(0, size).mapToObj(element).toList();
  }

  public static <T, R> List<R> map(Collection<T> all, Function<? super T, R> change) {
    return all.stream().map(change).toList();
  }

  public static <T> List<T> filter(Collection<T> all, Predicate<? super T> fits) {
    return all.stream().filter(fits).toList();
  }

  /** The elements at these indexes. An empty list, which stands for "not given", stays so. */
  public static <T> List<T> pick(List<T> all, int[] indexes) {
    return all.isEmpty() ? List.of() : Arrays.stream(indexes).mapToObj(all::get).toList();
  }

  /** How often each element occurs. */
  public static <T> Map<T, Long> counts(Stream<T> all) {
    return all.collect(Collectors.groupingBy(each -> each, Collectors.counting()));
  }
}
