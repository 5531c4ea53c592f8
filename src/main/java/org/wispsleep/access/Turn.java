package org.wispsleep.access;

/** A request's leave to run. Both methods may be called more than once. */
public interface Turn {
  /** The answer is made, so another caller's request may run. */
  void worked();

  /** The answer has left, or the request has failed, so it no longer counts at all. */
  void close();
}
