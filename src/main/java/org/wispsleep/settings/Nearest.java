package org.wispsleep.settings;

import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.Locale;

/** Finds what a misspelt word was meant to be. */
final class Nearest {
  private static final int LONGEST = 64;

  private Nearest() {}

  /**
   * The closest of some choices, ignoring case. One that holds the word, or is held by it, wins.
   */
  static String to(String word, Collection<String> choices) {
    String typed = word.substring(0, Math.min(word.length(), LONGEST)).toLowerCase(Locale.ROOT);
    Comparator<String> closeness =
        Comparator.comparingInt(choice -> score(typed, choice.toLowerCase(Locale.ROOT)));
    return Collections.min(choices, closeness.thenComparing(Comparator.naturalOrder()));
  }

  private static int score(String typed, String choice) {
    boolean nested =
        Math.min(typed.length(), choice.length()) >= 3
            && (typed.contains(choice) || choice.contains(typed));
    return distance(typed, choice) + (nested ? 0 : 2 * LONGEST);
  }

  /** The edits from one word to the other, where swapping two neighbours is one edit. */
  private static int distance(String a, String b) {
    int[][] edits = new int[a.length() + 1][b.length() + 1];
    for (int i = 0; i <= a.length(); i++) {
      for (int j = 0; j <= b.length(); j++) {
        if (i == 0 || j == 0) {
          edits[i][j] = i + j;
          continue;
        }
        int best = edits[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        if (i > 1
            && j > 1
            && a.charAt(i - 1) == b.charAt(j - 2)
            && a.charAt(i - 2) == b.charAt(j - 1)) {
          best = Math.min(best, edits[i - 2][j - 2] + 1);
        }
        edits[i][j] = Math.min(best, Math.min(edits[i - 1][j], edits[i][j - 1]) + 1);
      }
    }
    return edits[a.length()][b.length()];
  }
}
