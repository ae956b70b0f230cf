package io.flowshop.command.method;

import io.flowshop.command.session.Session;
import io.flowshop.io.Text;
import io.flowshop.model.InputException;
import io.flowshop.result.Method;
import io.flowshop.search.RankRange;
import io.flowshop.search.Shard;
import io.flowshop.search.ShardResult;
import io.flowshop.util.Labels;
import io.flowshop.work.Budget;
import io.flowshop.work.Plan;
import java.math.BigInteger;
import java.util.OptionalDouble;

/** How long a search would take, and whether it is too long to start. */
public record Forecast(Session session, Search search) {
  /** Forecasts are good to this factor, past which no measurement would change the verdict. */
  private static final double ERROR = 10;

  private static final double PROBE_SECONDS = 0.4;

  /** The time on the cores at hand if it exceeds {@code seconds}, checked by a short run. */
  OptionalDouble exceeds(double seconds) {
    double coreSeconds = search.coreSeconds();
    if (coreSeconds * ERROR < seconds) {
      return OptionalDouble.empty();
    }
    // Without any executor there is nothing to go by, and the run will wait for one.
    int cores = session.awaitCores(coreSeconds / seconds);
    double forecast = cores == 0 ? 0 : coreSeconds / cores;
    if (search.method() == Method.ENUMERATE
        && forecast * ERROR > seconds
        && forecast < ERROR * seconds
        && seconds > ERROR * PROBE_SECONDS) {
      forecast *= measuredSecondsPerOrder() / search.plans.enumeration.secondsPerRank();
    }
    return forecast > seconds ? OptionalDouble.of(forecast) : OptionalDouble.empty();
  }

  /** Refuses a search that would take too long, unless a time limit or a rank range bounds it. */
  public void admit(String alternatives) {
    SearchRequest request = search.plans.request;
    if (request.ranks != null
        || session.isReadOnly()
        || session.deadline().isSet()
        || search.method() == Method.BOUND) {
      return;
    }
    OptionalDouble seconds = exceeds((double) session.settings.refuseAfter().toMillis() / 1e3);
    if (seconds.isPresent()) {
      throw new InputException(
          "Covering %s orders by the %s method would take %s on %s. %s",
          Text.magnitude(
              search.method() == Method.SAMPLE
                  ? BigInteger.valueOf(request.sample)
                  : search.plans.space.size()),
          Labels.of(search.method()),
          Text.estimate(seconds.getAsDouble()),
          Text.plural(session.cluster.cores(), "core"),
          search.advice().map(advice -> advice + " ").orElse("") + alternatives);
    }
  }

  /** The rate of a short run, after another that has got the code compiled. */
  private double measuredSecondsPerOrder() {
    Plan.Worker<Shard, ShardResult> worker = search.plans.enumeration.open();
    RankRange all = RankRange.below(search.plans.space.size());
    worker.run(new Shard(all), Budget.of(PROBE_SECONDS, () -> false));
    long start = System.nanoTime();
    RankRange covered = worker.run(new Shard(all), Budget.of(PROBE_SECONDS, () -> false)).covered();
    return (System.nanoTime() - start) / 1e9 / covered.size().doubleValue();
  }
}
