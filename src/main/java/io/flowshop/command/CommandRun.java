package io.flowshop.command;

import io.flowshop.analysis.Question;
import io.flowshop.command.session.Session;
import io.flowshop.io.Answer;
import io.flowshop.io.write.FileGroup;
import io.flowshop.result.Result;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** One command, whose options were checked when it was made. */
public abstract class CommandRun<R extends Result> {
  final Session session;
  final Question question;

  CommandRun(Session session, Question question) {
    this.session = session;
    this.question = question;
  }

  /** The command and those of its own options that a checkpoint must agree with. */
  abstract Map<String, String> request();

  /** The files that the result will have, besides those of every result and of failures. */
  abstract Set<FileGroup> files();

  /** The time limit if the options give none. */
  Optional<Duration> defaultTimeLimit() {
    return Optional.empty();
  }

  /** Refuses what should not be started. It is called before anything is written. */
  void admit() {}

  abstract Answer<R> run();
}
