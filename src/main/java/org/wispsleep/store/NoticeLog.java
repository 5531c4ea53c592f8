package org.wispsleep.store;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/**
 * The notices that an instance has seen. Transaction ids alone cannot tell, once the rows have been
 * through a dump or the server has gone back to an earlier state.
 */
final class NoticeLog {
  /** The look at which each notice was first seen. */
  private final Map<Key, Long> looks = new ConcurrentHashMap<>();

  /** After a failover an id is given out again, but not with the same transaction and time. */
  record Key(long id, long xact, long expires) {
    static final String COLUMNS = "id, xact, expires_ms";

    static Key of(ResultSet row) throws SQLException {
      return new Key(row.getLong("id"), row.getLong("xact"), row.getLong("expires_ms"));
    }
  }

  /** Notes a notice, and says whether it has come since an earlier look. */
  boolean isNew(Key notice, long look, long earlier) {
    return looks.computeIfAbsent(notice, first -> look) > earlier;
  }

  /**
   * A notice that has expired and been deleted is not given out even if a restore brings it back.
   */
  void forgetExpired(long now, Set<Key> stored) {
    looks.keySet().removeIf(key -> key.expires < now && !stored.contains(key));
  }
}
