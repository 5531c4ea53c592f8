package org.wispsleep.store;

import com.zaxxer.hikari.HikariConfig;

/** How H2 is told to open the store's file. */
final class H2Settings {
  private H2Settings() {}

  /** The process shuts the store down itself, after the last reads are in. */
  static String url(DataFolder folder) {
    return "jdbc:h2:"
        + OrderedWrites.nameOf(folder.resolve("wispsleep"))
        + ";DB_CLOSE_ON_EXIT=FALSE;TRACE_LEVEL_FILE=0";
  }

  static String readOnlyUrl(DataFolder folder) {
    return url(folder) + ";ACCESS_MODE_DATA=r";
  }

  /** Compression leaves a quarter of a timeline, and one with several sensors is a megabyte. */
  static void configure(HikariConfig pool, DataFolder folder) {
    long cacheKilobytes = Math.min(32_768, Runtime.getRuntime().maxMemory() / 1024 / 16);
    pool.setJdbcUrl(
        url(folder)
            + ";COMPRESS=TRUE;RETENTION_TIME=0;MAX_COMPACT_TIME=2000"
            + ";LOCK_TIMEOUT=30000;LAZY_QUERY_EXECUTION=TRUE;CACHE_SIZE="
            + cacheKilobytes);
    pool.setMaxLifetime(0);
    pool.setKeepaliveTime(0);
  }
}
