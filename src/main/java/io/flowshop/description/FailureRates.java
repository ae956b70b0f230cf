package io.flowshop.description;

import io.flowshop.model.InputException;
import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;

/**
 * How a synchronous line fails, in the user's terms.
 *
 * @param success one probability for each cycle, or one per machine for each of its operations
 * @param perMachine which of the two that is; the list's length cannot tell on a single machine
 * @param mtbf the mean working time between failures, per machine or one for all
 * @param repair the time before a failed cycle is repeated
 */
public record FailureRates(
    List<BigDecimal> success, boolean perMachine, List<Double> mtbf, BigDecimal repair) {
  public static final FailureRates NONE =
      new FailureRates(List.of(), false, List.of(), BigDecimal.ZERO);

  /** Below this, expected times outgrow what a double can tell apart. */
  private static final BigDecimal LEAST_SUCCESS = new BigDecimal("1e-9");

  public FailureRates {
    for (BigDecimal probability : success) {
      if (probability.compareTo(LEAST_SUCCESS) < 0 || probability.compareTo(BigDecimal.ONE) > 0) {
        throw badProbability(probability);
      }
    }
    for (double time : mtbf) {
      if (!(time > 0)) {
        throw new InputException(
            "The time between failures %s is not positive. Give one above 0, or inf for a machine"
                + " that never fails.",
            time);
      }
    }
    if (repair.signum() < 0) {
      throw new InputException("The repair time %s is negative. Give 0 or more.", repair);
    }
  }

  private static InputException badProbability(Number probability) {
    return new InputException(
        "The success probability %s is outside (0, 1]. Give one from %s to 1, such as 0.95.",
        probability, LEAST_SUCCESS.toPlainString());
  }

  public static InputException meanTooLarge() {
    return new InputException(
        "Some cycles would almost never succeed, so the mean time is too large to hold. Raise"
            + " --success or --mtbf, which is in the unit of the times.");
  }

  /** Takes the probabilities as users give them: a single one is a cycle's. */
  public FailureRates withSuccess(List<BigDecimal> value) {
    return new FailureRates(value, value.size() > 1, mtbf, repair);
  }

  public FailureRates withMtbf(List<Double> value) {
    return new FailureRates(success, perMachine, value, repair);
  }

  public FailureRates withRepair(BigDecimal value) {
    return new FailureRates(success, perMachine, mtbf, value);
  }

  public boolean isGiven() {
    return !success.isEmpty() || !mtbf.isEmpty();
  }

  /** The probability of each cycle, if it is the same for all. */
  public Optional<BigDecimal> equalSuccess() {
    return isPerCycle() && mtbf.isEmpty() ? Optional.of(success.get(0)) : Optional.empty();
  }

  /** Whether this is the paper's model: one probability, and no repairs. */
  public boolean isPapers() {
    return equalSuccess().isPresent() && repair.signum() == 0;
  }

  FailureRates onFirst(int machines) {

    return new FailureRates(
        success.subList(0, Math.min(success.size(), machines)),
        perMachine,
        mtbf.subList(0, Math.min(mtbf.size(), machines)),
        repair);
  }

  public static InputException needsCycles(String flag) {
    return new InputException(
        "%s is for the synchronous line, whose cycles fail and repeat. Leave it out, or use --model"
            + " synchronous.",
        flag);
  }

  public boolean isPerCycle() {
    return !perMachine && !success.isEmpty();
  }
}
