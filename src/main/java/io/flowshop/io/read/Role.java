package io.flowshop.io.read;

import io.flowshop.util.Labels;
import java.util.EnumSet;
import java.util.Set;

/** The part that a column plays. */
public enum Role {
  NAME("job names"),
  /** In a table with one row per operation: the names of the machines. */
  MACHINE("machine names"),
  STEP("step numbers"),
  SETUP("setup times"),
  RUN("run times"),
  QUANTITY("quantities"),
  DUE("due dates"),
  WEIGHT("weights"),
  RELEASE("releases"),
  FAMILY("families"),
  STATUS("statuses"),
  OTHER("left out");

  static final Set<Role> JOB_DATA = EnumSet.range(QUANTITY, STATUS);

  private final String words;

  Role(String words) {
    this.words = words;
  }

  public String words() {
    return words;
  }

  boolean isJobData() {
    return JOB_DATA.contains(this);
  }

  /** The role that a heading of this term asks for. */
  static Role of(Term term) {
    return Labels.parse(values(), term.name()).filter(Role::isJobData).orElse(OTHER);
  }
}
