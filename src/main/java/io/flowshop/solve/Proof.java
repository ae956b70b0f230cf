package io.flowshop.solve;

import io.flowshop.solve.outcome.Outcome;
import io.flowshop.solve.tree.Explored;
import io.flowshop.solve.tree.Interval;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The driver's side of branch and bound.
 *
 * <p>A depth-first search against the incumbent proves nothing until it ends, which for most lines
 * is never. So the tree is searched in <em>passes</em>, against a rising cutoff: a pass that ends
 * makes its cutoff a lower bound. The growth from pass to pass also tells whether a search against
 * the incumbent can end in time, and if so that is the next pass.
 */
public final class Proof extends Activity {
  // The shares of the time, beside the heuristics' sum of about 1.
  private static final double IN_REACH_SHARE = 12;
  private static final double YOUNG_SHARE = 1.4;
  private static final double BOUNDING_SHARE = 0.2;
  private static final double HOPELESS_SHARE = 0.03;

  /** A gap wider than this share of the incumbent, after passes that took long, will not close. */
  private static final double HOPELESS_GAP = 0.08;

  private static final double TELLING_SECONDS = 0.15;

  /** A pass should have this many times the nodes of the one before. */
  private static final double GROWTH = 4;

  private static final int FIRST_STEPS_IN_GAP = 16;
  private static final double YOUNG_SECONDS = 1.5;

  /** A small pass takes up to this long in a JVM that has only just started. */
  private static final double TRIVIAL_SECONDS = 0.4;

  /**
   * After a trivial pass, the cutoff may rise by the incumbent over 2 to this power, however small
   * the gap.
   */
  private static final int BOLD_STEP_BITS = 8;

  /** The cutoff rises by at least the incumbent over 2 to this power, however fine the ticks. */
  private static final int FINEST_STEP_BITS = 13;

  /** A pass with fewer nodes says too little about the tree for a forecast. */
  private static final long TELLING_NODES = 20_000;

  /** Scales the growth in a forecast, since trees grow ever more slowly with the cutoff. */
  private static final double DAMPING = 0.6;

  private static final double SHORTEST_SLICE = 0.3;

  /**
   * What a checkpoint holds of a proof.
   *
   * @param proved no order has a smaller value
   * @param cutoff the cutoff of the pass in hand
   * @param intervals what is left of that pass
   * @param prices the prices of the walk bound, if the pass uses it
   * @param pace missing at the start, and in older checkpoints
   */
  public record State(
      long proved,
      long cutoff,
      List<Interval> intervals,
      int @Nullable [] prices,
      @Nullable Pace pace) {}

  /** The work that a pass has taken, so far or in all. */
  public record Pass(long cutoff, long nodes, double seconds) {}

  /** What the passes have shown of the tree, so that a resumed proof need not learn it again. */
  public record Pace(
      double totalSeconds, long lastStep, Pass lastPass, Pass pass, @Nullable Double slope) {}

  private final int shift;
  private OpenIntervals open = new OpenIntervals();
  private int @Nullable [] prices;
  private long proved;
  private long cutoff;

  private double totalSeconds;
  private long lastStep;

  private double affordableSlice = SHORTEST_SLICE;
  private Pass pass = new Pass(0, 0, 0);
  private Pass lastPass = pass;

  /** The growth of the logarithm of the nodes, per step of cutoff; infinite until it is known. */
  private double slope = Double.POSITIVE_INFINITY;

  /** Whether the pass in hand came from a checkpoint without its pace. */
  private boolean isInherited;

  /** The tree's bounds are values shifted right by {@code shift} bits. */
  Proof(int shift, State state) {
    super("branch and bound", false);
    this.shift = shift;
    proved = state.proved();
    cutoff = state.cutoff();
    prices = state.prices();
    state.intervals().forEach(open::add);
    Pace pace = state.pace();
    isInherited = pace == null && !open.isEmpty();
    if (pace != null) {
      totalSeconds = pace.totalSeconds();
      lastStep = pace.lastStep();
      lastPass = pace.lastPass();
      pass = pace.pass();
      slope = Objects.requireNonNullElse(pace.slope(), slope);
    }
  }

  State state() {
    return new State(
        proved,
        cutoff,
        open.all(),
        prices,
        isInherited
            ? null
            : new Pace(
                totalSeconds, lastStep, lastPass, pass, Double.isFinite(slope) ? slope : null));
  }

  /** No order is better than this. */
  long lowerBound(long incumbent) {

    return Math.min(incumbent, Math.max(proved, Math.min(cutoff, open.bound() << shift)));
  }

  /** Whether the passes alone have reached the incumbent. */
  boolean reaches(long incumbent) {
    return proved >= incumbent;
  }

  /** Takes in a bound from elsewhere. */
  void raise(long bound) {
    proved = Math.max(proved, bound);
    if (proved >= cutoff) {
      abandonPass();
    }
  }

  /** Changes to the walk bound, whose tree is another one. */
  void usePrices(int[] newPrices) {
    prices = newPrices;
    abandonPass();
    lastPass = new Pass(0, 0, 0);
    slope = Double.POSITIVE_INFINITY;
  }

  /** Whether a search against the incumbent looks like ending within this much work. */
  private boolean withinReach(long incumbent, double coreSeconds) {
    if (Double.isInfinite(slope)) {
      // The earlier run began a pass against the incumbent because it looked like ending.
      return isInherited && cutoff >= incumbent;
    }
    double forecast =
        lastPass.seconds
            * StrictMath.exp(DAMPING * slope * Math.max(1, incumbent - lastPass.cutoff));
    // A pass that outlasts the forecast by far has shown it to be wrong.
    return forecast - (cutoff >= incumbent ? pass.seconds : 0) <= coreSeconds
        && pass.seconds <= Math.max(2, 10 * forecast);
  }

  @Override
  public double share(Situation now) {
    long incumbent = now.incumbent().value();
    if (!prepare(incumbent, now.coreSecondsLeft())) {
      return 0;
    }
    if (withinReach(incumbent, now.coreSecondsLeft())) {
      return IN_REACH_SHARE;
    }
    boolean wide = incumbent - proved > HOPELESS_GAP * incumbent;
    // Until the passes have run for a while, they cannot tell what the proof would take.
    if (totalSeconds
        < (wide
            ? Math.min(YOUNG_SECONDS, TELLING_SECONDS + now.coreSecondsLeft() / 50)
            : YOUNG_SECONDS)) {
      return YOUNG_SHARE;
    }
    // A pass that is still short may be followed by many more.
    return wide && pass.seconds + lastPass.seconds > now.coreSecondsLeft() / 200
        ? HOPELESS_SHARE
        : BOUNDING_SHARE;
  }

  /** Opens the next pass if one is due, and tells whether there is work to hand out. */
  private boolean prepare(long incumbent, double coreSeconds) {
    if (cutoff < incumbent && withinReach(incumbent, coreSeconds)) {
      openPass(incumbent);
    } else if (open.isEmpty()) {
      long step = Math.max(1, (incumbent - proved) / FIRST_STEPS_IN_GAP);
      if (lastPass.nodes < TELLING_NODES && lastPass.seconds < TRIVIAL_SECONDS) {
        // Passes that cost nothing only add round trips.
        long longest = Math.max((incumbent - proved) / 4, incumbent >> BOLD_STEP_BITS);
        step = Math.max(step, Math.min(2 * lastStep, longest));
      } else if (Double.isFinite(slope)) {
        step = Math.max(1, Math.min(2 * step, Math.round(StrictMath.log(GROWTH) / slope)));
      }
      lastStep = Math.max(step, incumbent >> FINEST_STEP_BITS);
      openPass(Math.min(incumbent, proved + lastStep));
    }
    return open.waiting() > 0;
  }

  @Override
  public Task next(Situation now) {
    return open.take(
        interval -> new Task.Explore(interval, Math.min(cutoff, now.incumbent().value()), prices));
  }

  /**
   * An interval can be split only when it comes back, so tasks are short while intervals are
   * scarce.
   */
  @Override
  public double slice(Situation now) {

    return Math.min(now.slice(), Math.max(now.shortestSlice(), affordableSlice));
  }

  /** What comes back is split again, until every core can have a piece and a spare. */
  @Override
  public void accept(Task task, Outcome result, double seconds, Situation now) {
    Explored outcome = (Explored) result;
    totalSeconds += seconds;
    if (!open.finish(task)) {
      return;
    }
    pass = new Pass(cutoff, pass.nodes + outcome.nodes(), pass.seconds + seconds);
    if (outcome.rest() != null) {
      open.add(outcome.rest());
    }
    open.split(2 * now.slots() - open.running());
    boolean scarce = open.waiting() + open.running() < 1.5 * now.slots();
    // A round of tasks shortens the slice to a quarter, or lengthens it by half.
    affordableSlice *= StrictMath.pow(scarce ? 0.25 : 1.5, 1.0 / now.slots());
    affordableSlice = Math.max(SHORTEST_SLICE, Math.min(now.slice(), affordableSlice));
    if (open.isEmpty()) {
      closePass();
    }
  }

  private void openPass(long newCutoff) {
    abandonPass();
    cutoff = newCutoff;
    open.add(Interval.WHOLE_TREE);
    affordableSlice = SHORTEST_SLICE;
  }

  /**
   * Makes the cutoff a lower bound. If the pass found an order below it, that is now the incumbent,
   * and {@link #lowerBound} takes the lesser of the two.
   */
  private void closePass() {
    proved = Math.max(proved, cutoff);
    if (pass.nodes >= TELLING_NODES && pass.nodes > lastPass.nodes && lastPass.nodes > 0) {
      slope =
          StrictMath.log((double) pass.nodes / lastPass.nodes) / (pass.cutoff - lastPass.cutoff);
    }
    lastPass = pass;
    abandonPass();
  }

  private void abandonPass() {
    open = new OpenIntervals();
    isInherited = false;
    pass = new Pass(cutoff, 0, 0);
  }
}
