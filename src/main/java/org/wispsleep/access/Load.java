package org.wispsleep.access;

/** What a request takes from the service. Each kind waits only behind its own. */
public enum Load {
  /** Answered from memory, or too urgent to wait behind a query. */
  LIGHT,
  /** A short visit to the store, with a small answer. */
  QUERY,
  /** Builds a large answer in memory, and may score nights first. */
  HEAVY,
  /** Runs for long in little memory, or leaves its heavy part to the limit on jobs. */
  LONG,
  /** Sorts an upload in memory while it arrives. */
  IMPORT,
  /** An event stream, which never ends. */
  STREAM
}
