package org.wispsleep.store;

import org.jdbi.v3.core.Handle;

/** Keeps a long timeline in short rows. The migration that makes their tables says why. */
final class Pieces {
  private static final int CHARS = 1 << 16;

  private Pieces() {}

  /** Adds a row for each piece, to a table of a user, an owner's number, a place and a piece. */
  static void insert(Handle handle, String table, String user, long owner, String timeline) {
    String insert = "INSERT INTO " + table + " VALUES (?, ?, ?, ?)";
    int from = 0;
    for (long place = 0; from < timeline.length(); place++) {
      int to = Math.min(timeline.length(), from + CHARS);
      // Half of a surrogate pair cannot be stored.
      to += to < timeline.length() && Character.isLowSurrogate(timeline.charAt(to)) ? 1 : 0;
      handle.execute(insert, user, owner, place, timeline.substring(from, to));
      from = to;
    }
  }
}
