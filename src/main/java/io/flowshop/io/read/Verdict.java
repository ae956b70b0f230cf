package io.flowshop.io.read;

import java.util.List;
import java.util.stream.Stream;

/**
 * The role that a column's own heading and values speak for.
 *
 * @param reason why, in a few words, if the heading alone does not tell
 * @param doubt what makes the evidence thin; empty if it is clear
 */
record Verdict(Role role, String reason, String doubt) {
  static Verdict clear(Role role, String reason) {
    return new Verdict(role, reason, "");
  }

  static Verdict leftOut(String reason, String doubt) {
    return new Verdict(Role.OTHER, reason, doubt);
  }

  /** A machine, although something speaks against that. */
  static Verdict doubted(String doubt) {
    return new Verdict(Role.RUN, "", doubt);
  }

  /** In a routing, which has one row per operation, a column is no machine unless it says so. */
  static Verdict of(Column column, Values values, boolean routing) {
    Heading heading = column.heading();
    // Machines are often lettered, so "J" means a job only where nothing else could.
    boolean lettered = !routing && heading.label().matches("[A-Za-z]");
    Term term = lettered ? Term.UNKNOWN : heading.term();
    if (!routing
        && !column.labels()
        && heading.hasTimeUnit()
        && values.kind() == Values.Kind.TIMES) {
      // A unit of time outweighs most words.
      if (heading.rate().isPresent()) {
        boolean isOther = heading.has(Term.OTHER) && !heading.has(Term.PROCESS);
        return isOther ? clear(Role.OTHER, "a rate") : clear(Role.RUN, "");
      }
      return switch (term) {
        case JOB, ID -> clear(Role.RUN, "");
        case QUANTITY, FAMILY, WEIGHT -> doubted("its heading also speaks of other data");
        case OTHER -> leftOut("", "it is headed like other data");
        default -> byTerm(column, term, values, false);
      };
    }
    return byTerm(column, term, values, routing);
  }

  private static Verdict byTerm(Column column, Term term, Values values, boolean routing) {
    if (term == Term.START || term == Term.OUTCOME) {
      boolean mayBeMachine = values.isNumeric() && !routing;
      return leftOut(
          "from an earlier plan", mayBeMachine ? "it is headed like the result of a plan" : "");
    }
    if (term.isJobData()) {
      return clear(Role.of(term), "");
    }
    if (term == Term.JOB || term == Term.ID || column.labels()) {
      return clear(Role.OTHER, "an identifier");
    }
    if (term == Term.SUMMARY) {
      return clear(Role.OTHER, "a total or the like");
    }
    return routing ? inRouting(column.heading(), values) : inWideTable(column.heading(), values);
  }

  private static Verdict inWideTable(Heading heading, Values values) {
    return values.isNumeric()
            || heading.series() == Term.MACHINE
            || (heading.suggestsMachine() && values.filled() == 0)
        ? ofNumbers(heading)
        : ofOtherValues(heading, values);
  }

  private static Verdict inRouting(Heading heading, Values values) {
    return switch (heading.term()) {
      case MACHINE -> clear(Role.MACHINE, "");
      case STEP -> clear(values.isNumeric() ? Role.STEP : Role.MACHINE, "");
      case SETUP -> clear(Role.SETUP, "");
      case RUN -> clear(Role.RUN, "");
      default ->
          heading.rate().isPresent()
              ? clear(Role.RUN, "")
              : values.kind() == Values.Kind.TIMES && heading.head() != Term.ID
                  ? leftOut("", "it holds numbers")
                  : ofOtherValues(heading, values);
    };
  }

  private static Verdict ofNumbers(Heading heading) {
    Term head = heading.head();
    String byWord = "its heading is only partly known";
    if (heading.hasOtherUnit()) {
      return clear(head == Term.QUANTITY ? Role.QUANTITY : Role.OTHER, "not in a unit of time");
    }
    if ((head == Term.ID && heading.unit().isEmpty())
        || head == Term.OTHER
        || head == Term.QUANTITY
        || head == Term.DUE) {
      return new Verdict(Role.of(head), "", byWord);
    }
    if (heading.has(Term.SETUP)) {
      return clear(Role.SETUP, "");
    }
    if (heading.has(Term.PROCESS) || heading.series() == Term.MACHINE) {
      return clear(Role.RUN, "");
    }
    for (Term term : List.of(Term.DUE, Term.QUANTITY)) {
      if (heading.has(term)) {
        return new Verdict(Role.of(term), "", byWord);
      }
    }
    return Stream.of(Term.START, Term.OUTCOME, Term.RELEASE, Term.WEIGHT, Term.OTHER, Term.SUMMARY)
            .anyMatch(heading::has)
        ? doubted("its heading also speaks of other data")
        : clear(Role.RUN, "");
  }

  private static Verdict ofOtherValues(Heading heading, Values values) {
    Term head = heading.head();
    return switch (values.kind()) {
      case DATES ->
          clear(
              heading.has(Term.DUE)
                  ? Role.DUE
                  : heading.has(Term.RELEASE) ? Role.RELEASE : Role.OTHER,
              "dates");
      case MEASURES -> clear(Role.OTHER, "not in a unit of time");
      case EMPTY -> leftOut("empty", head.isJobData() ? "" : "it is empty");
      case MIXED ->
          leftOut(
              Remarks.TEXT,
              head.isJobData() || head == Term.ID ? "" : "some of its text looks like times");
      default ->
          new Verdict(
              head == Term.FAMILY || head == Term.STATUS ? Role.of(head) : Role.OTHER,
              values.isNumeric() ? "an identifier" : Remarks.TEXT,
              heading.unit().isPresent()
                      || (heading.has(Term.PROCESS)
                          && head == Term.PROCESS
                          && !heading.label().endsWith("ing"))
                  ? "its heading is like a machine's"
                  : "");
    };
  }
}
