package io.flowshop.run;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class CausesTest {
  @Test
  void aTasksOwnErrorIsFoundBehindSparksExclusions() {
    String said =
        """

        Aborting TaskSet 0.0 because task 0 (partition 0)
        cannot run anywhere due to node and executor excludeOnFailure.
        Most recent failure:
        Lost task 0.1 in stage 0.0 (TID 1) (host executor 1): java.io.IOException: disk full
        \tat somewhere\
        """;
    assertThat(Causes.rootMessage(new IllegalStateException(said))).endsWith("disk full");
    assertThat(Causes.rootMessage(new IllegalStateException("\n")))
        .contains("IllegalStateException");
  }
}
