package org.wispsleep.format.table;

/** Says what is wrong with a value, in words that follow it; the catcher knows where it stood. */
final class BadValue extends Exception {
  private static final long serialVersionUID = 1L;

  BadValue(String problem) {
    super(problem, null, false, false);
  }

  String problem() {
    return String.valueOf(getMessage());
  }
}
