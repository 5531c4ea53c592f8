package org.wispsleep.error;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/** Finds the one of a few fixed choices that a user named. */
public final class Choices {
  private Choices() {}

  /**
   * The choice whose {@code toString} is the name, in any case.
   *
   * @param refusal makes the message for any other name, from the list of those there are
   */
  public static <T> T named(T[] choices, String name, UnaryOperator<String> refusal) {
    for (T choice : choices) {
      if (String.valueOf(choice).equalsIgnoreCase(name)) {
        return choice;
      }
    }
    throw UserException.invalid(
        refusal.apply(
            Arrays.stream(choices).map(String::valueOf).collect(Collectors.joining(", "))));
  }
}
