package io.flowshop.extremes;

import static java.util.Objects.requireNonNull;

import io.flowshop.line.Shop;
import io.flowshop.problem.Problem;
import io.flowshop.search.Permutations;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The first few jobs that a {@link PathSide} need try, if one best order is enough. An opening is
 * left out where another of the same jobs, with the same setups to follow, leaves no machine later.
 *
 * <p>An opening's <em>code</em> has its jobs as digits. The empty one has the code 0.
 */
final class Openings {
  /** One job more would take ten times as long to sift. */
  private static final int MOST_JOBS = 5;

  private record Opening(int code, int last, long[] state, long sum) {}

  /** How many jobs the longest openings have. */
  final int length;

  private final int jobs;

  /** By the code of a shorter opening: the jobs that may follow it, as bits. */
  private final int[] followers;

  private Openings(int jobs, int length) {
    this.jobs = jobs;
    this.length = length;
    followers = new int[(int) (StrictMath.pow(jobs, length) - 1) / (jobs - 1)];
  }

  /** Leaves nothing out. */
  static Openings all(PathSide side) {
    return new Openings(side.line.shop().jobs(), 0);
  }

  static Openings undominated(Problem problem, PathSide side) {
    // Rounded times could make one opening seem as good as another that is better.
    if (PathSide.lostBits(problem) > 0) {
      return all(side);
    }
    boolean hasSetups = problem.shop().hasSetups();
    int jobs = problem.freeJobs();
    Openings openings = new Openings(jobs, Math.min(MOST_JOBS, side.length));
    Map<Integer, List<Opening>> bySet =
        Map.of(0, List.of(new Opening(0, Shop.NO_JOB, side.start, 0)));
    for (int placed = 1; placed <= openings.length; placed++) {
      Map<Integer, List<Opening>> longer = new HashMap<>();
      for (long rank = 0; rank < Permutations.subsets(jobs, placed); rank++) {
        int set = (int) Permutations.unrankSubset(jobs, placed, rank);
        List<Opening> kept = openings.sift(openings.extend(side, bySet, set), hasSetups);
        longer.put(set, placed < openings.length ? kept : List.of());
      }
      bySet = longer;
    }
    return openings;
  }

  int followers(int code) {
    return followers[code];
  }

  int longer(int code, int job) {
    return code * jobs + job + 1;
  }

  private List<Opening> extend(PathSide side, Map<Integer, List<Opening>> shorter, int set) {
    List<Opening> all = new ArrayList<>();
    for (int rest = set; rest != 0; rest &= rest - 1) {
      int job = Integer.numberOfTrailingZeros(rest);
      for (Opening parent : requireNonNull(shorter.get(set ^ 1 << job))) {
        long[] state = new long[side.machines];
        side.line.append(parent.state, parent.last, job, state);
        long sum = 0;
        for (long entry : state) {
          sum += entry;
        }
        all.add(new Opening(longer(parent.code, job), job, state, sum));
      }
    }
    return all;
  }

  /** Only an opening with no greater sum can dominate another, so those come first. */
  private List<Opening> sift(List<Opening> ofOneSet, boolean hasSetups) {
    ofOneSet.sort(Comparator.comparingLong(Opening::sum));
    List<Opening> kept = new ArrayList<>();
    for (Opening opening : ofOneSet) {
      if (!isDominated(opening, kept, hasSetups)) {
        kept.add(opening);
        followers[(opening.code - 1) / jobs] |= 1 << opening.last;
      }
    }
    return kept;
  }

  private static boolean isDominated(Opening opening, List<Opening> others, boolean hasSetups) {
    for (Opening other : others) {
      int machine = hasSetups && other.last != opening.last ? -1 : opening.state.length - 1;
      while (machine > 0 && other.state[machine] <= opening.state[machine]) {
        machine--;
      }
      if (machine == 0 && other.state[0] <= opening.state[0]) {
        return true;
      }
    }
    return false;
  }
}
