package io.flowshop.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.flowshop.model.InputException;
import io.flowshop.search.kernel.Kernel;
import io.flowshop.work.Resources;
import io.flowshop.work.TimeSource;
import io.flowshop.work.Wave;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import org.junit.jupiter.api.Test;

class DispatchTest {
  private final Queue<Runnable> inbox = new ArrayDeque<>();
  private final List<Ticket<String, String>> sent = new ArrayList<>();
  private final List<String> answers = new ArrayList<>();
  private final List<String> warnings = new ArrayList<>();
  private double now;

  private final Dispatch<String, String> dispatch =
      new Dispatch<>(
          new TaskExecutor<>() {
            @Override
            public Resources resources() {
              return new Resources(2, 2, 1 << 30);
            }

            @Override
            public int waveSize() {
              return 4;
            }

            @Override
            public double secondsPerTask() {
              return 0;
            }

            @Override
            public void send(List<Ticket<String, String>> wave, String description) {
              sent.addAll(wave);
            }

            @Override
            public void dismiss() {}
          },
          new TimeSource() {
            @Override
            public double seconds() {
              return now;
            }
          },
          inbox,
          (task, reply) -> answers.add(reply.result()),
          warnings::add);

  @Test
  void aFailedTaskIsSentAgainABoundedNumberOfTimes() {
    send("a");
    for (int repeat = 1; repeat <= Dispatch.MOST_REPEATS; repeat++) {
      sent.get(0).fail(new IOException("lost"));
      pass(1);
      pass(9);
      assertThat(sent).hasSize(1 + repeat);
    }
    assertThat(warnings).singleElement().asString().contains("lost", "sent again");
    sent.get(0).fail(new IOException("lost"));
    assertThatThrownBy(() -> pass(1)).hasMessageContaining("lost");
  }

  @Test
  void badInputIsNotTriedAgain() {
    send("a");
    sent.get(0).fail(new InputException("Too many values."));
    assertThatThrownBy(() -> pass(1)).isInstanceOf(InputException.class);
  }

  @Test
  void aLoneTaskThatHangsIsCopiedAndCountsOnce() {
    send("a");
    pass(1);
    pass(10);
    assertThat(sent).hasSize(1);
    pass(10);
    assertThat(sent).hasSize(2);
    sent.forEach(ticket -> ticket.answer(() -> new TaskReply<>("done", 1, Kernel.SCALAR)));
    pass(1);
    assertThat(answers).containsExactly("done");
    assertThat(dispatch.running()).isZero();
  }

  @Test
  void aTaskThatLaterOnesOvertakeIsCopiedAlthoughNoSlotIsFree() {
    send("a", "b", "c", "d");
    pass(1);
    sent.get(1).answer(() -> new TaskReply<>("b", 1, Kernel.SCALAR));
    pass(1);
    pass(20);
    assertThat(sent)
        .extracting(ticket -> ticket.request().task())
        .containsExactly("a", "b", "c", "d", "a");
  }

  @Test
  void tasksThatAreAllSlowAreLeftAlone() {
    send("a", "b");
    pass(1);
    pass(1000);
    assertThat(sent).hasSize(2);
  }

  @Test
  void aDroppedReplyIsWorkedOutAgainWithoutAWarning() {
    send("a");
    sent.get(0).drop();
    pass(1);
    assertThat(sent).hasSize(2);
    assertThat(warnings).isEmpty();
  }

  @Test
  void slicesLengthenWithTheClusterAndTheRun() {
    Slices slices = new Slices(3);
    assertThat(slices.usual(2, 4e-4, 1e5, 1e5)).isEqualTo(3);
    assertThat(slices.usual(1000, 4e-4, 1, 1e5)).isEqualTo(3);
    assertThat(slices.usual(1000, 4e-4, 1e4, 1e5)).isEqualTo(100);
    assertThat(slices.usual(10_000, 4e-4, 1, 1)).isCloseTo(16, within(1e-9));
  }

  private void send(String... tasks) {
    dispatch.send(new Wave<>(List.of(tasks), 1, "test"), Deadline.none(() -> false));
  }

  private void pass(double seconds) {
    now += seconds;
    while (!inbox.isEmpty()) {
      inbox.remove().run();
    }
    dispatch.review();
  }
}
