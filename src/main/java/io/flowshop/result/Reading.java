package io.flowshop.result;

import io.flowshop.model.Instance;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * How a file was read: the result of {@code inspect}.
 *
 * @param layout such as "a table with one row per job"
 * @param parts the columns and rows that were left out, or that are not simply a machine's times
 * @param flags the flags that state this reading, and those that were given: what {@code --save}
 *     writes
 */
public record Reading(
    Instance instance,
    String layout,
    List<Part> parts,
    List<String> warnings,
    List<String> notes,
    Map<String, List<String>> flags,
    Optional<SetupTimes> setups) {
  /**
   * How the table of --setups was read.
   *
   * @param machines those that it is charged to
   * @param units those that its times were read in; none if no time has one
   * @param missing pairs that it does not give, and that take no time, such as "Paint: grey to
   *     red"; the first thousand at most
   */
  public record SetupTimes(
      List<String> machines, List<String> units, List<String> missing, long missingCount) {}

  /**
   * A column or a row.
   *
   * @param kind "column" or "row"
   * @param role as in --column; "other" if it was left out
   * @param meaning the same in words, with the reason
   * @param reason that alone; it may be empty
   */
  public record Part(String kind, String name, String role, String meaning, String reason) {}
}
