package org.wispsleep.settings;

import org.jspecify.annotations.Nullable;

/**
 * The PostgreSQL database that holds the store.
 *
 * @param url a JDBC URL
 */
public record DatabaseSettings(String url, @Nullable String user, @Nullable String password) {
  /** Leaves out the password, and the URL that may hold one, so that neither can reach a log. */
  @Override
  public String toString() {
    return "PostgreSQL database";
  }
}
