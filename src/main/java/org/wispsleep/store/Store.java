package org.wispsleep.store;

import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Supplier;
import org.jdbi.v3.core.Handle;
import org.jspecify.annotations.Nullable;
import org.wispsleep.Internal;
import org.wispsleep.timeline.Interval;

/** All that the service keeps. Whatever a method has written is on disk when it returns. */
public final class Store implements AutoCloseable {
  private final Database database;
  private final LiveJournal journal;
  private final Hours hours;
  private final Reads reads;
  private final Tenancies tenancies;
  private final @Nullable Board board;

  private Store(Database database, Engine engine) {
    this.board = engine.board(database).orElse(null);
    this.database = database;
    this.journal = new LiveJournal(database, engine);
    this.hours = new Hours(database);
    this.reads = new Reads(database, hours, journal);
    this.tenancies = new Tenancies(database, reads, days());
  }

  /** Opens the store in a data folder, making or upgrading it as needed. */
  public static Store open(Path folder) {
    return open(H2Engine.open(folder));
  }

  /**
   * Opens the store in a PostgreSQL database, making or upgrading it as needed.
   *
   * @param folder a data folder to keep to this process meanwhile, if it needs one
   */
  public static Store connect(
      String url, @Nullable String user, @Nullable String password, @Nullable Path folder) {
    return open(PostgresEngine.open(url, user, password, folder));
  }

  static Store open(Engine engine) {
    Database database = new Database(engine);
    try {
      // Flyway's own lock does not cover its look at whether the schema is empty.
      database.writeAlone(
          "schema",
          handle -> {
            database.withDataSource(source -> Schema.migrate(source, Schema.VERSION));
            return true;
          });
      Store store = new Store(database, engine);
      store.journal.resume();
      return store;
    } catch (RuntimeException e) {
      database.close();
      throw e;
    }
  }

  /** Whether a folder holds a store. */
  public static boolean exists(Path folder) {
    return Files.exists(folder.resolve(H2Engine.FILE));
  }

  /** Where instances meet, if this is a store that several can share. */
  public Optional<Board> board() {
    return Optional.ofNullable(board);
  }

  public StoredAlerts alerts() {
    return new StoredAlerts(database);
  }

  /** Does several writes in one transaction. */
  public void together(Runnable work) {
    database.change(handle -> work.run());
  }

  public StoredRecordings recordings() {
    return new StoredRecordings(database);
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

  @Internal
  public Handovers handovers() {
    return new Handovers(database, tenancies, reads, hours);
  }

  @Internal
  public StoredDays days() {
    return new StoredDays(database);
  }

  @Internal
  public RemovedNights removedNights() {
    return new RemovedNights(database);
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

  /** Whether any row names a user. */
  public boolean holds(String user) {
    return database.read(
        handle ->
            Catalogue.namingUsers(handle).stream().anyMatch(table -> names(handle, table, user)));
  }

  static boolean names(Handle handle, String table, String user) {
    return handle
        .select("SELECT 1 FROM " + table + " WHERE user_id = ? LIMIT 1", user)
        .mapTo(Integer.class)
        .findOne()
        .isPresent();
  }

  /**
   * Deletes a user's reads and every row that names them, and overwrites what these left on disk.
   */
  public void erase(String user) {
    eraseRows(user);
    eraseTraces();
  }

  /** The second half of {@link #erase}, which may wait minutes for a backup. */
  @Internal
  public void eraseTraces() {
    database.eraseTraces();
  }

  /** The first half of {@link #erase}. */
  @Internal
  public void eraseRows(String user) {
    database.eraseRows(
        lockOf(user),
        handle -> {
          for (Tenancy tenancy : tenancies.ofUser(user)) {
            board().ifPresent(shared -> ErasedReads.note(shared, tenancy.bed(), tenancy));
            reads.pack(tenancy.bed(), Long.MAX_VALUE);
            reads.erase(tenancy.bed(), tenancy);
            reads.erase(Tenancies.asideBed(tenancy), Interval.ALWAYS);
          }
          handovers().erase(handle, user);
          Catalogue.namingUsers(handle)
              .forEach(
                  table -> handle.execute("DELETE FROM " + table + " WHERE user_id = ?", user));
          tenancies.forgetVacantBeds(handle);
          return true;
        });
  }

  /** Writes all that is stored at this moment, while other work goes on. */
  public void backup(OutputStream out) {
    journal.tryCatchUp();
    BackupWriter.write(database, out);
  }

  /** Fills the store, which must be empty, from a backup. */
  public void restore(BackupFile backup) {
    backup.restoreInto(database);
  }

  /**
   * Does routine work that should not wait for other jobs, and gives false if one was in its way.
   * What the work had committed by then stays.
   */
  @Internal
  public boolean unlessBusy(Runnable work) {
    return database.waits().unlessBusy(work);
  }

  /** Begins a stop: calls that wait for other jobs fail, and the rest go on. */
  @Internal
  public void stopWaiting() {
    database.waits().stop();
  }

  /** Fails every call to the database from now on. Live reads still go to the data folder. */
  @Internal
  public void disconnect() {
    database.disconnect();
  }

  @Override
  public void close() {
    journal.close();
    database.close();
  }

  static String lockOf(String user) {
    return "user " + user;
  }
}
