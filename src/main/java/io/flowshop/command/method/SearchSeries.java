package io.flowshop.command.method;

import io.flowshop.command.session.Session;
import io.flowshop.io.Text;
import io.flowshop.result.LeftOut;
import io.flowshop.result.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/** Runs those of a command's searches that are within reach, and lists the others. */
public final class SearchSeries {
  private final Session session;
  private final List<LeftOut> leftOut = new ArrayList<>();

  public SearchSeries(Session session) {
    this.session = session;
  }

  /**
   * Runs a search, unless it would outlast the time limit, or without one the time that the
   * settings allow.
   */
  public Optional<Findings> attempt(String name, Search search) {

    if (search.method() != Method.GREEDY && !search.isSaved()) {
      if (session.deadline().passed()) {
        return leaveOut(name, "the run ended before it");
      }
      OptionalDouble forecast = new Forecast(session, search).exceeds(allowedSeconds());
      if (forecast.isPresent()) {
        return leaveOut(
            name,
            "its "
                + Text.magnitude(search.plans.orders())
                + " orders would take "
                + Text.estimate(forecast.getAsDouble()));
      }
    }
    return Optional.of(search.run());
  }

  public boolean isWithinReach(Search search) {
    return search.isSaved() || new Forecast(session, search).exceeds(allowedSeconds()).isEmpty();
  }

  private double allowedSeconds() {
    return session.deadline().isSet()
        ? session.deadline().secondsLeft()
        : (double) session.settings.skipAfter().toMillis() / 1e3;
  }

  public Optional<Findings> leaveOut(String name, String reason) {
    leftOut.add(new LeftOut(name, reason));
    return Optional.empty();
  }

  public List<LeftOut> leftOut() {
    return List.copyOf(leftOut);
  }
}
