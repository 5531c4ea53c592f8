package org.wispsleep.store;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jdbi.v3.core.Handle;

/**
 * The store's tables and columns, as the database itself lists them, so that none is overlooked.
 */
final class Catalogue {
  /** These describe running instances, and are worth nothing once those have stopped. */
  private static final Set<String> PASSING =
      Set.of("instance", "reader_owner", "bed_live", "notice");

  private Catalogue() {}

  /** Each table's columns in order, all in lower case. The migration history is left out. */
  static SortedMap<String, List<String>> tables(Handle handle) {
    SortedMap<String, List<String>> tables = new TreeMap<>();
    handle
        .select(
            "SELECT LOWER(table_name), LOWER(column_name) FROM information_schema.columns WHERE"
                + " table_schema = CURRENT_SCHEMA AND table_name IN (SELECT table_name FROM"
                + " information_schema.tables WHERE table_schema = CURRENT_SCHEMA AND table_type ="
                + " 'BASE TABLE') ORDER BY ordinal_position")
        .map((row, context) -> Map.entry(row.getString(1), row.getString(2)))
        .forEach(
            column ->
                tables
                    .computeIfAbsent(column.getKey(), table -> new ArrayList<>())
                    .add(column.getValue()));
    tables.remove(Schema.HISTORY);
    return tables;
  }

  /** The tables that a backup holds. */
  static SortedMap<String, List<String>> lasting(Handle handle) {
    SortedMap<String, List<String>> tables = tables(handle);
    tables.keySet().removeAll(PASSING);
    return tables;
  }

  /** The tables whose rows belong to a user. */
  static List<String> namingUsers(Handle handle) {
    return tables(handle).entrySet().stream()
        .filter(table -> table.getValue().contains("user_id"))
        .map(Map.Entry::getKey)
        .toList();
  }

  static boolean isEmpty(Handle handle) {
    return lasting(handle).keySet().stream()
        .noneMatch(
            table ->
                handle
                    .select("SELECT 1 FROM " + table + " LIMIT 1")
                    .mapTo(Integer.class)
                    .findOne()
                    .isPresent());
  }
}
