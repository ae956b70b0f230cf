package io.flowshop.io;

import io.flowshop.analysis.Schedule;
import io.flowshop.result.Result;
import java.util.List;
import java.util.Optional;

/**
 * What a command hands to the writers.
 *
 * @param schedules those of the orders that the files show in full: the best or the given one, the
 *     worst, and the file's own
 */
public record Answer<R extends Result>(R result, List<Schedule> schedules) {
  Optional<Schedule> schedule(List<Integer> order) {
    return schedules.stream().filter(each -> each.order().equals(order)).findFirst();
  }
}
