package org.wispsleep.store;

import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Arrays;
import javax.sql.DataSource;
import org.flywaydb.core.Flyway;
import org.flywaydb.core.api.configuration.FluentConfiguration;
import org.wispsleep.error.UserException;

/** The store's versioned migrations, which lie beside this class as resources. */
final class Schema {
  /** The newest migration. */
  static final int VERSION = 7;

  static final String HISTORY = "flyway_schema_history";

  private Schema() {}

  /** Brings a database up to a version. */
  static void migrate(DataSource database, int version) {
    Flyway flyway = configure(database).target(Integer.toString(version)).load();
    // H2 commits each statement of a migration, so one that was cut off is run again from its
    // start.
    if (Arrays.stream(flyway.info().applied()).anyMatch(step -> step.getState().isFailed())) {
      flyway.repair();
    }
    flyway.migrate();
  }

  /** Drops every table. */
  static void drop(DataSource database) {
    configure(database).cleanDisabled(false).load().clean();
  }

  static void refuseNewer(Connection connection, String store) throws SQLException {
    DatabaseMetaData catalogue = connection.getMetaData();
    try (ResultSet tables = catalogue.getTables(null, connection.getSchema(), HISTORY, null)) {
      if (!tables.next()) {
        return;
      }
    }
    String newest = "SELECT MAX(CAST(\"version\" AS DECIMAL(20, 4))) FROM \"" + HISTORY + "\"";
    try (Statement statement = connection.createStatement();
        ResultSet row = statement.executeQuery(newest)) {
      row.next();
      refuseNewer((int) Math.ceil(row.getDouble(1)), store);
    }
  }

  static void refuseNewer(int version, String store) {
    if (version > VERSION) {
      throw UserException.conflict(
          store
              + " was written by a newer wispsleep (store version "
              + version
              + "; this one knows up to "
              + VERSION
              + "). It is untouched; upgrade wispsleep to open it");
    }
  }

  private static FluentConfiguration configure(DataSource database) {
    return Flyway.configure()
        .dataSource(database)
        .locations("classpath:org/wispsleep/store")
        .failOnMissingLocations(true);
  }
}
