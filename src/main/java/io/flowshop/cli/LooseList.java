package io.flowshop.cli;

import java.io.File;
import java.util.Map;
import java.util.Stack;
import picocli.CommandLine.IParameterPreprocessor;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;

/**
 * Lets a flag's list be typed with spaces and without quotes, as in {@code --order 8 4 9}. The
 * words up to the next flag become its one value.
 */
final class LooseList implements IParameterPreprocessor {
  @Override
  @SuppressWarnings("JdkObsolete") // Picocli's interface has the Stack.
  public boolean preprocess(
      Stack<String> words, CommandSpec command, ArgSpec flag, Map<String, Object> info) {
    if (words.isEmpty()) {
      return false;
    }
    boolean hasInstance = !command.positionalParameters().get(0).originalStringValues().isEmpty();
    String separator = flag.splitRegex().isEmpty() ? " " : ",";
    StringBuilder list = new StringBuilder(words.pop());
    while (!words.isEmpty()
        && !words.peek().startsWith("-")
        && (hasInstance || isNumber(words.peek()))) {
      list.append(list.toString().endsWith(",") ? "" : separator).append(words.pop());
    }
    words.push(list.toString());
    return false;
  }

  /** While the instance is still to come, any other word may be it. */
  private static boolean isNumber(String word) {
    return word.matches("(?i)(?:[\\d.,]|inf)+") && !new File(word).exists();
  }
}
