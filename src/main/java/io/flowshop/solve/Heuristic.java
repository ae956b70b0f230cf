package io.flowshop.solve;

import java.util.SplittableRandom;

/** An activity that looks for better orders, and always claims the same share of the time. */
abstract class Heuristic extends Activity {
  final SplittableRandom random;
  private final double share;

  Heuristic(String name, double share, SplittableRandom random) {
    super(name, true);
    this.share = share;
    this.random = random;
  }

  @Override
  final double share(Situation now) {
    return share;
  }
}
