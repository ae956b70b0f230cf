package io.flowshop.io;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Set;

/** The part of each job's name that tells it from the others, for where there is little room. */
public final class JobTags {
  private static final String SEPARATOR = "[\\s_/:#.-]";

  /** A longer number loses the leading digits that all have in common. */
  private static final int LONGEST_NUMBER = 4;

  private JobTags() {}

  /** By job. Of "WO-2101 Side frame" and "WO-2102 Door" they are 2101 and 2102. */
  public static List<String> of(List<String> names) {
    int from = names.size() == 1 ? 0 : sharedLength(names);
    List<String> rests = names.stream().map(name -> name.substring(from)).toList();
    List<String> words = rests.stream().map(rest -> rest.split("\\s", -1)[0]).toList();
    List<String> tags = areDistinct(words) ? words : areDistinct(rests) ? rests : names;
    int same = tags.stream().allMatch(tag -> tag.matches("\\d+")) ? commonStart(tags).length() : 0;
    return tags.stream()
        .map(tag -> tag.substring(Math.max(0, Math.min(same, tag.length() - LONGEST_NUMBER))))
        .toList();
  }

  /** Of the start that all names share. A word or a number is not cut in two. */
  private static int sharedLength(List<String> names) {
    String common = commonStart(names);
    boolean endsBeforeNumbers =
        common.matches(".*\\p{L}")
            && names.stream().allMatch(name -> name.substring(common.length()).matches("\\d.*"));
    return endsBeforeNumbers
        ? common.length()
        : common.replaceFirst("\\d+$|(?<=^|" + SEPARATOR + ")\\p{L}+$", "").length();
  }

  private static boolean areDistinct(List<String> tags) {
    return !tags.contains("") && Set.copyOf(tags).size() == tags.size();
  }

  private static String commonStart(List<String> texts) {
    String least = Collections.min(texts);
    int length = Arrays.mismatch(least.toCharArray(), Collections.max(texts).toCharArray());
    return length < 0 ? least : least.substring(0, length);
  }
}
