package io.flowshop.io.read;

import io.flowshop.util.Labels;
import java.util.Arrays;
import java.util.List;

/** What a summary can be of its parts. */
enum Statistic {
  SUM,
  MEAN,
  MINIMUM,
  MAXIMUM,
  MEDIAN,
  DEVIATION,
  POPULATION_DEVIATION,
  COUNT;

  static final List<Statistic> USUAL = List.of(SUM, MEAN);
  static final List<Statistic> EXTREMES = List.of(MINIMUM, MAXIMUM);

  String words() {
    return "the " + Labels.of(this).replace('-', ' ') + " of the others";
  }

  double of(double[] sorted) {
    int count = sorted.length;
    double sum = Arrays.stream(sorted).sum();
    double squares =
        Arrays.stream(sorted).map(part -> (part - sum / count) * (part - sum / count)).sum();
    return switch (this) {
      case SUM -> sum;
      case MEAN -> sum / count;
      case MINIMUM -> Double.isNaN(sum) ? sum : sorted[0];
      case MAXIMUM -> sorted[count - 1];
      case MEDIAN -> (sorted[(count - 1) / 2] + sorted[count / 2]) / 2;
      case DEVIATION -> Math.sqrt(squares / (count - 1));
      case POPULATION_DEVIATION -> Math.sqrt(squares / count);
      case COUNT -> count;
    };
  }
}
