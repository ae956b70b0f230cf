package io.flowshop.extremes;

import com.carrotsearch.hppc.LongHashSet;
import com.carrotsearch.hppc.LongLongHashMap;
import com.carrotsearch.hppc.cursors.LongLongCursor;
import io.flowshop.problem.Problem;
import io.flowshop.problem.ValuedOrder;
import io.flowshop.search.OrderSpace;
import io.flowshop.search.Permutations;
import io.flowshop.search.RankRange;
import io.flowshop.search.Shard;
import io.flowshop.search.ShardResult;
import io.flowshop.search.Tie;
import io.flowshop.work.Budget;
import io.flowshop.work.Plan;
import io.flowshop.work.Resources;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the worst order, if its makespan reaches a floor, by dynamic programming over the set of
 * placed jobs and the state of the {@link PathGraph}. Such a pair is a <em>node</em>, and only
 * those are kept that can reach the floor by the {@link PricedWalks}, and by the {@link
 * GreatestBacks} where those suit. Ranks number the first free job.
 *
 * <p>An order can have several longest paths. So its ties are counted by following, for each start
 * of an order, all the nodes on worst paths that it reaches. Starts that reach the same are merged.
 */
public final class LongestPaths extends BoundedPlan {
  private static final int MOST_JOBS = 50;
  private static final double HEAP_SHARE = 0.5;

  /** What a node takes in a hash table that has just grown, and what a merged start takes. */
  private static final int NODE_BYTES = 48;

  private static final int START_BYTES = 160;

  /** More nodes than this take minutes, and the next layers have many more. */
  private static final int MOST_NODES = 30_000_000;

  private final double[] prices;
  private final long floor;
  private final boolean countsTies;

  /** Made in each JVM on first use, and shared by its threads. */
  private transient @Nullable GreatestBacks greatestBacks;

  public LongestPaths(
      Problem problem, ValuedOrder known, double[] prices, long floor, boolean countsTies) {
    super(problem, known);
    this.prices = prices;
    this.floor = floor;
    this.countsTies = countsTies;
  }

  /** A node's set and state share a long. */
  public static boolean suits(Problem problem) {
    return problem.freeJobs() <= MOST_JOBS && PathGraph.suits(problem);
  }

  /** Whether a pass needs neither prices nor a high floor, since its bound is exact. */
  public static boolean isExact(Problem problem, Resources executors) {
    return suits(problem) && GreatestBacks.suit(problem, executors);
  }

  /** A rough forecast for all passes, with their pricing. Ties can take far longer. */
  public static double coreSeconds(Problem problem) {
    return 1 + 1e-4 * PathGraph.arcs(problem) * problem.freeJobs() / 20;
  }

  @Override
  public BigInteger ranks() {
    return BigInteger.valueOf(problem.freeJobs());
  }

  @Override
  public BigInteger ordersPerRank() {
    return Permutations.factorial(problem.freeJobs() - 1);
  }

  /** First jobs in one shard share most of their nodes, so shards start as large as they can be. */
  @Override
  public double secondsPerRank() {
    return 1e-4;
  }

  @Override
  public synchronized Plan.Worker<Shard, ShardResult> open(Resources here) {
    if (greatestBacks == null && GreatestBacks.suit(problem, here)) {
      greatestBacks = new GreatestBacks(problem);
    }
    PathGraph graph = PathGraph.of(problem);
    PricedWalks walks = new PricedWalks(graph, prices);
    double room = Math.min((double) MOST_NODES * NODE_BYTES, HEAP_SHARE * here.bytesPerSlot());
    return (shard, budget) -> {
      RankRange range = shard.range();
      Optional<Tie> worst = new Layers(graph, walks, range, room, budget).worst();
      if (worst.isEmpty()) {
        return budget.expired() ? new ShardResult(range.first(0), null) : giveUp(range);
      }
      return answer(range, known, Tie.greatest(known, worst.get()), List.of());
    };
  }

  /** Hears of an arc to a node, with the length of the path there. */
  private interface Arcs {
    void reach(int job, long node, long length);
  }

  /** The nodes of one shard. */
  private final class Layers {
    private final PathGraph graph;
    private final PricedWalks walks;
    private final Budget budget;
    private final int jobs;
    private final long firstJobs;
    private final long floor;
    private final @Nullable GreatestBacks backs = greatestBacks;

    /**
     * By the number of placed jobs: the longest path to each node, which is its state above its
     * set.
     */
    private final LongLongHashMap[] lengths;

    private double bytesLeft;
    private int visits;

    Layers(PathGraph graph, PricedWalks walks, RankRange range, double bytes, Budget budget) {
      this.graph = graph;
      this.walks = walks;
      this.budget = budget;
      jobs = graph.jobs();
      firstJobs = (1L << range.to().intValue()) - (1L << range.from().intValue());
      lengths =
          Stream.generate(LongLongHashMap::new).limit(jobs + 1L).toArray(LongLongHashMap[]::new);
      bytesLeft = bytes;
      long least = LongestPaths.this.floor;
      for (int state = 0; backs != null && state < graph.states(); state++) {
        least = Math.max(least, graph.starts()[state] + backs.at((1L << jobs) - 1, state));
      }
      floor = least;
    }

    /** Empty if memory or time ran out. */
    Optional<Tie> worst() {
      if (!fill()) {
        return Optional.empty();
      }
      if (lengths[jobs].isEmpty()) {
        return Optional.of(known);
      }
      long worst = PathGraph.NONE;
      for (LongLongCursor last : lengths[jobs]) {
        worst = Math.max(worst, whole(last.key, last.value));
      }
      long value = worst;
      lengths[jobs].removeAll((long node, long length) -> whole(node, length) < value);
      if (!keepWorstPaths()) {
        return Optional.empty();
      }
      return (countsTies ? countOrders() : Optional.of(BigInteger.ZERO))
          .map(count -> new Tie(value, count, firstOrder()));
    }

    private long whole(long lastNode, long length) {
      return length + graph.ends()[(int) (lastNode >>> jobs)];
    }

    private boolean fill() {
      for (int state = 0; state < graph.states(); state++) {
        if (graph.starts()[state] != PathGraph.NONE) {
          lengths[0].put((long) state << jobs, graph.starts()[state]);
        }
      }
      for (int placed = 0; placed < jobs; placed++) {
        LongLongHashMap next = lengths[placed + 1];
        Arcs keepLongest =
            (job, node, length) ->
                next.put(node, Math.max(length, next.getOrDefault(node, PathGraph.NONE)));
        for (LongLongCursor each : lengths[placed]) {
          follow(each.key, each.value, keepLongest);
          if (mustStop((double) NODE_BYTES * next.size())) {
            return false;
          }
        }
        bytesLeft -= (double) NODE_BYTES * next.size();
      }
      return true;
    }

    /** Goes along each arc from a node by which the floor may still be reached. */
    private void follow(long node, long length, Arcs arcs) {
      long set = node & ((1L << jobs) - 1);
      int state = (int) (node >>> jobs);
      long free = ((1L << jobs) - 1) ^ set;
      long[] toEnd = walks.toEnd[Long.bitCount(free) - 1];
      long slack = PricedWalks.scaled(length - floor);
      for (long rest = free; rest != 0; rest &= rest - 1) {
        slack += walks.prices[Long.numberOfTrailingZeros(rest)];
      }
      for (int arc = graph.firstArcs()[state]; arc < graph.firstArcs()[state + 1]; arc++) {
        int pattern = graph.patterns()[arc];
        int target = graph.targets()[arc];
        long room = slack + toEnd[target];
        long candidates = room + walks.bestGains[pattern] < 0 ? 0 : set == 0 ? firstJobs : free;
        for (; candidates != 0; candidates &= candidates - 1) {
          int job = Long.numberOfTrailingZeros(candidates);
          long gain = graph.gains()[pattern][job];
          if (room + PricedWalks.scaled(gain) >= walks.prices[job]
              && (backs == null || length + gain + backs.at(free ^ 1L << job, target) >= floor)) {
            arcs.reach(job, (long) target << jobs | set | 1L << job, length + gain);
          }
        }
      }
    }

    /** Drops, from the last layer back, each node that is on no worst path. */
    private boolean keepWorstPaths() {
      for (int placed = jobs - 1; placed >= 0; placed--) {
        LongLongHashMap kept = new LongLongHashMap();
        LongLongHashMap next = lengths[placed + 1];
        for (LongLongCursor each : lengths[placed]) {
          follow(
              each.key,
              each.value,
              (job, node, length) -> {
                if (next.getOrDefault(node, PathGraph.NONE) == length) {
                  kept.put(each.key, each.value);
                }
              });
          if (mustStop(0)) {
            return false;
          }
        }
        bytesLeft += (double) NODE_BYTES * (lengths[placed].size() - kept.size());
        lengths[placed] = kept;
      }
      return true;
    }

    /** By job: the nodes on worst paths that it leads to from any of these, in rising order. */
    private NavigableMap<Integer, long[]> successors(long[] nodes, int placed) {
      Map<Integer, LongHashSet> byJob = new HashMap<>();
      for (long from : nodes) {
        follow(
            from,
            lengths[placed].get(from),
            (job, node, length) -> {
              if (lengths[placed + 1].getOrDefault(node, PathGraph.NONE) == length) {
                byJob.computeIfAbsent(job, unused -> new LongHashSet(2)).add(node);
              }
            });
      }
      NavigableMap<Integer, long[]> successors = new TreeMap<>();
      byJob.forEach((job, reached) -> successors.put(job, reached.toArray()));
      successors.values().forEach(Arrays::sort);
      return successors;
    }

    private Optional<BigInteger> countOrders() {
      Map<Start, BigInteger> starts =
          Map.of(new Start(lengths[0].keys().toArray()), BigInteger.ONE);
      for (int placed = 0; placed < jobs; placed++) {
        Map<Start, BigInteger> longer = new HashMap<>();
        for (Map.Entry<Start, BigInteger> start : starts.entrySet()) {
          for (long[] nodes : successors(start.getKey().nodes, placed).values()) {
            longer.merge(new Start(nodes), start.getValue(), BigInteger::add);
          }
          if (mustStop((double) START_BYTES * (starts.size() + longer.size()))) {
            return Optional.empty();
          }
        }
        starts = longer;
      }
      return starts.values().stream().reduce(BigInteger::add);
    }

    /** The lexicographically smallest of the worst orders. */
    private int[] firstOrder() {
      OrderSpace space = OrderSpace.of(problem);
      int[] order = space.firstOrder().clone();
      long[] nodes = lengths[0].keys().toArray();
      for (int placed = 0; placed < jobs; placed++) {
        Map.Entry<Integer, long[]> first = successors(nodes, placed).firstEntry();
        order[space.from() + placed] = space.firstOrder()[space.from() + first.getKey()];
        nodes = first.getValue();
      }
      return order;
    }

    private boolean mustStop(double bytesInUse) {
      return bytesInUse > bytesLeft || (++visits % 1024 == 0 && budget.expired());
    }
  }

  /** The nodes that some starts of orders reach. */
  private record Start(long[] nodes) {
    @Override
    public boolean equals(Object other) {
      return other instanceof Start start && Arrays.equals(nodes, start.nodes);
    }

    @Override
    public int hashCode() {
      long hash = 0;
      for (long node : nodes) {
        hash = (hash + node) * 0x9e3779b97f4a7c15L;
      }
      return (int) (hash >>> Integer.SIZE);
    }
  }
}
