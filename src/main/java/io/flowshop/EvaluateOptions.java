package io.flowshop;

import io.flowshop.command.method.SearchRequest;
import io.flowshop.model.Objective;
import io.flowshop.util.Labels;
import java.util.List;
import java.util.Optional;

/** The options of {@link Flowshop#evaluate}. */
public final class EvaluateOptions extends Options<EvaluateOptions> {
  final SearchRequest search = new SearchRequest();
  Optional<List<Integer>> rounds = Optional.empty();

  List<String> moves = List.of();

  /** Puts jobs at other positions of the order, each as in "WO-7=3". */
  public EvaluateOptions moves(List<String> values) {
    moves = List.copyOf(values);
    return this;
  }

  /** Each machine's whole number of rounds, for re-use under failures. Needs {@link #success}. */
  public EvaluateOptions rounds(List<Integer> perMachine) {
    rounds = Optional.of(List.copyOf(perMachine));
    return this;
  }

  /** Finds exactly where the order stands among all orders. */
  public EvaluateOptions distribution(boolean value) {
    search.distribution = value;
    return this;
  }

  /** Estimates how many orders are as good, however few they are. */
  public EvaluateOptions tails(boolean value) {
    search.tails = value;
    return this;
  }

  /** Estimates where the order stands, from this many uniform orders. */
  public EvaluateOptions sample(long count) {
    search.sample = atLeastOne("--sample", count);
    return this;
  }

  /** Also gives the order's value in this objective. */
  public EvaluateOptions then(Objective second) {
    return set("then", List.of(Labels.of(second)));
  }
}
