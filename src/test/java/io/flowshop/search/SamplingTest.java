package io.flowshop.search;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import io.flowshop.Flowshop;
import io.flowshop.SearchOptions;
import io.flowshop.analysis.Distribution;
import io.flowshop.model.Instance;
import io.flowshop.model.LineModel;
import io.flowshop.model.Taillard;
import io.flowshop.result.Bin;
import io.flowshop.result.SearchResult;
import io.flowshop.result.Statistics;
import io.flowshop.support.Instances;
import io.flowshop.support.Outputs;
import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import org.apache.commons.math3.stat.inference.ChiSquareTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class SamplingTest {
  private static final Instance INSTANCE = Taillard.generate(8, 4, 77);

  private final Flowshop engine = Flowshop.create();

  @Test
  void everyOrderIsEquallyLikely() {
    // With times this varied, few of the 24 orders share a completion time.
    Instance instance = Instances.random(new SplittableRandom(3), 4, 3, 0, 1_000_000);
    List<Bin> exact =
        engine
            .search(instance, new SearchOptions().allOrders(true).distribution(true))
            .distribution()
            .orElseThrow();
    List<Bin> drawn =
        engine
            .search(instance, new SearchOptions().allOrders(true).sample(240_000))
            .distribution()
            .orElseThrow();
    assertThat(drawn)
        .extracting(Bin::completionTime)
        .isEqualTo(exact.stream().map(Bin::completionTime).toList());
    double[] expected = exact.stream().mapToDouble(bin -> bin.count().doubleValue()).toArray();
    assertThat(
            new ChiSquareTest()
                .chiSquareTest(
                    expected, drawn.stream().mapToLong(bin -> bin.count().longValue()).toArray()))
        .isGreaterThan(0.001);
  }

  @ParameterizedTest
  @EnumSource(LineModel.class)
  @Tag("slow")
  void intervalsCoverTheExactValuesAboutAsOftenAsTheyClaim(LineModel model) {
    SearchResult all =
        engine.search(
            INSTANCE, new SearchOptions().model(model).allOrders(true).distribution(true));
    Statistics exact = all.statistics().orElseThrow();
    BigDecimal quartile = exact.quantiles().get(4).completionTime();
    double share =
        new Distribution(all.distribution().orElseThrow(), false).standing(quartile).betterThan();
    int[] covered = new int[3];
    for (int seed = 0; seed < 300; seed++) {
      SearchResult result =
          engine.search(
              INSTANCE, new SearchOptions().model(model).allOrders(true).sample(1000).seed(seed));
      Statistics sample = result.statistics().orElseThrow();
      covered[0] += covers(sample.meanInterval(), exact.mean());
      covered[1] += covers(sample.quantiles().get(4).interval(), quartile.doubleValue());
      covered[2] +=
          covers(
              new Distribution(result.distribution().orElseThrow(), true)
                  .standing(quartile)
                  .interval(),
              share);
    }
    // 285 are expected, give or take 4. Ties make a quantile's interval cautious.
    assertThat(covered[0]).isBetween(273, 297);
    assertThat(covered[1]).isBetween(273, 300);
    assertThat(covered[2]).isBetween(273, 297);
  }

  @Test
  void onlyTheSeedChangesASample() {
    BiFunction<Integer, Integer, JsonObject> sample =
        (seed, shards) ->
            Outputs.of(
                    "search ta051 --sample 5000 --top 3 --json --seed {} --shards {}", seed, shards)
                .answer();
    assertThat(sample.apply(1, 1).get("status").getAsString()).isEqualTo("sampled");
    assertThat(sample.apply(1, 1)).isEqualTo(sample.apply(1, 37));
    assertThat(sample.apply(1, 1).get("distribution"))
        .isNotEqualTo(sample.apply(2, 1).get("distribution"));
  }

  private static int covers(Optional<Statistics.Confidence> interval, double value) {
    return interval.orElseThrow().low() <= value && value <= interval.orElseThrow().high() ? 1 : 0;
  }
}
