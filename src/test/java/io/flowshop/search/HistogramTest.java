package io.flowshop.search;

import static org.assertj.core.api.Assertions.assertThat;

import io.flowshop.support.Plain;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.NavigableMap;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class HistogramTest {
  @Property(tries = 200, seed = "1")
  void sumsAreExactAtAnySize(@ForAll long seed) {
    Random random = new Random(seed);
    NavigableMap<Long, BigInteger> expected = new TreeMap<>();
    Histogram sum = Histogram.EMPTY;
    for (int part = 0; part < 6; part++) {
      long[] values = random.longs(random.nextInt(9), 0, 10).distinct().sorted().toArray();
      BigInteger[] counts =
          Arrays.stream(values)
              .mapToObj(value -> new BigInteger(random.nextBoolean() ? 62 : 110, random))
              .toArray(BigInteger[]::new);
      IntStream.range(0, values.length)
          .forEach(bin -> expected.merge(values[bin], counts[bin], BigInteger::add));
      sum = sum.plus(Histogram.of(values, counts));
    }
    assertThat(Plain.show(sum))
        .isEqualTo(
            "{\"values\":%s,\"counts\":%s}",
            Plain.show(expected.keySet()), Plain.show(expected.values()));
  }
}
