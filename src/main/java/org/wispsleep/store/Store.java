package org.wispsleep.store;

import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Supplier;

/** All that the service keeps. Whatever a method has written is on disk when it returns. */
public final class Store implements AutoCloseable {
  private final Database database;
  private final Hours hours;
  private final Reads reads;
  private final Tenancies tenancies;

  private Store(Database database) {
    this.database = database;
    this.hours = new Hours(database);
    this.reads = new Reads(database, hours);
    this.tenancies = new Tenancies(database, reads, hours);
  }

  /** Opens the store in a data folder, making or upgrading it as needed. */
  public static Store open(Path folder) {
    return open(H2Engine.open(folder));
  }

  static Store open(Engine engine) {
    Database database = new Database(engine);
    try {
      database.withDataSource(source -> Schema.migrate(source, Schema.VERSION));
      database.read(
          handle -> {
            engine.sync(handle);
            return true;
          });
      return new Store(database);
    } catch (RuntimeException e) {
      database.close();
      throw e;
    }
  }

  /** Whether a folder holds a store. */
  public static boolean exists(Path folder) {
    return Files.exists(folder.resolve(H2Engine.FILE));
  }

  public StoredAlerts alerts() {
    return new StoredAlerts(database);
  }

  /** Does several writes in one transaction. */
  public void together(Runnable work) {
    database.change(handle -> work.run());
  }

  public Tokens tokens() {
    return new Tokens(database);
  }

  public Reads reads() {
    return reads;
  }

  public Tenancies tenancies() {
    return tenancies;
  }

  public Labels labels() {
    return new Labels(database);
  }

  public Models models() {
    return new Models(database, hours);
  }

  public Hours hours() {
    return hours;
  }

  public StoredNights nights() {
    return new StoredNights(database);
  }

  /** Does work on a user's data in one transaction, while nothing else does. */
  public <T> T forUser(String user, Supplier<T> work) {
    return database.writeAlone(lockOf(user), handle -> work.get());
  }

  /**
   * Deletes a user's reads and every row that names them, and overwrites what these left on disk.
   */
  public void erase(String user) {
    database.writeAlone(
        lockOf(user),
        handle -> {
          for (Tenancy tenancy : tenancies.ofUser(user)) {
            reads.pack(tenancy.bed(), Long.MAX_VALUE);
            reads.erase(tenancy.bed(), tenancy);
          }
          Catalogue.tables(handle)
              .forEach(
                  (table, columns) -> {
                    if (columns.contains("user_id")) {
                      handle.execute("DELETE FROM " + table + " WHERE user_id = ?", user);
                    }
                  });
          return true;
        });
    database.scrub();
  }

  /** Writes all that is stored at this moment, while other work goes on. */
  public void backup(OutputStream out) {
    BackupWriter.write(database, out);
  }

  /** Fills the store, which must be empty, from a backup. */
  public void restore(BackupFile backup) {
    backup.restoreInto(database);
  }

  @Override
  public void close() {
    database.close();
  }

  static String lockOf(String user) {
    return "user " + user;
  }
}
