package org.wispsleep.simulator.reader;

/** Why the simulated reader turns a request down. */
final class Refusal extends Exception {
  private static final long serialVersionUID = 1L;

  Refusal(String text) {
    super(text);
  }

  static void unless(boolean condition, String text) throws Refusal {
    if (!condition) {
      throw new Refusal(text);
    }
  }
}
