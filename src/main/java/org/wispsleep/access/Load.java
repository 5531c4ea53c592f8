package org.wispsleep.access;

/** What a request takes from the service. Each kind waits only behind its own. */
public enum Load {
  /** Answered from memory. */
  LIGHT,
  /** A short write that must not wait behind queries. */
  URGENT,
  /** A short visit to the store, or a file of the page. */
  QUERY,
  /** A short request whose body is long or of unknown length, and so may be slow to arrive. */
  LARGE_BODY,
  /** Builds a large answer in memory, and may score nights first. */
  HEAVY,
  /** Runs for long in little memory, or leaves its heavy part to the limit on jobs. */
  LONG,
  /** Sorts an upload in memory while it arrives. */
  IMPORT,
  /** An event stream, which takes no turn: {@link StreamShares} limits those. */
  STREAM
}
