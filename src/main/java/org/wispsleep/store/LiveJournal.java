package org.wispsleep.store;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.statement.PreparedBatch;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.wispsleep.error.UserException;
import org.wispsleep.wisp.Read;

/**
 * Gets live reads onto a disk at once, whatever the database is doing. Those that it does not take
 * within {@link #PROMPT} go to the {@link WaitingReads}, and from there to the database when it
 * can. All SQL runs on one thread of its own, so no caller's transaction can undo it.
 */
final class LiveJournal implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(LiveJournal.class);
  private static final Duration PROMPT = Duration.ofMillis(700);
  private static final Duration RETRY = Duration.ofSeconds(1);

  /** A write that takes longer counts as failing, since a dying disk may never answer. */
  private static final Duration LONGEST_WRITE = Duration.ofSeconds(30);

  private final Database database;
  private final @Nullable WaitingReads waiting;
  private final ScheduledExecutorService writer =
      Executors.newSingleThreadScheduledExecutor(
          work -> {
            Thread thread = new Thread(work, "Storing reads");
            thread.setDaemon(true);
            return thread;
          });
  private @Nullable CompletableFuture<Void> nextDrain;
  private @Nullable Future<?> retries;
  private volatile @Nullable String failure;
  private volatile @Nullable Long writeBegan;

  LiveJournal(Database database, Engine engine) {
    this.database = database;
    this.waiting = engine.folder().map(WaitingReads::new).orElse(null);
  }

  /** Begins to store what an earlier run left. An empty store is left so, for a restore. */
  void resume() {
    if (waiting() > 0 && !database.read(Catalogue::isEmpty)) {
      LOG.info("Storing {} reads that waited in the data folder", waiting());
      keepDraining();
    }
  }

  /** The entries are on disk when this returns. */
  void write(List<JournalEntry> entries) {
    if (waiting == null) {
      insert(entries);
      return;
    }
    CompletableFuture<Void> direct = waiting.count() > 0 ? null : submit(() -> insert(entries));
    if (direct != null && Waits.ends(direct, PROMPT) && !direct.isCompletedExceptionally()) {
      return;
    }
    try {
      waiting.add(entries);
    } catch (IOException e) {
      LOG.debug("Reads cannot wait in the data folder", e);
      await(direct == null ? submit(() -> insert(entries)) : direct);
      return;
    }
    keepDraining();
  }

  /** Returns when the reads that wait at this moment are in the database. */
  void catchUp() {
    if (waiting() > 0) {
      keepDraining();
      await(drainSoon());
    }
  }

  /** The same, for work that must go on even if the database cannot be written. */
  void tryCatchUp() {
    try {
      catchUp();
    } catch (UserException e) {
      LOG.warn("{} reads still wait in the data folder: {}", waiting(), e.getMessage());
    }
  }

  /** How many reads wait in the data folder. */
  long waiting() {
    return waiting == null ? 0 : waiting.count();
  }

  /** Why those cannot be stored, or null if they can. */
  @Nullable String failure() {
    if (waiting() == 0) {
      return null;
    }
    Long began = writeBegan;
    return began != null && System.nanoTime() - began > LONGEST_WRITE.toNanos()
        ? "the store has not answered for over " + LONGEST_WRITE.toSeconds() + " s"
        : failure;
  }

  /** Reads that still wait are stored after the next start. */
  @Override
  public void close() {
    if (isDraining()) {
      Waits.ends(drainSoon(), RETRY);
    }
    writer.shutdown();
    if (waiting() > 0) {
      LOG.info("{} reads wait in the data folder for the next start", waiting());
    }
  }

  private synchronized boolean isDraining() {
    return retries != null && waiting() > 0;
  }

  private synchronized void keepDraining() {
    if (retries == null && !writer.isShutdown()) {
      retries =
          writer.scheduleWithFixedDelay(
              () -> Waits.ends(drainSoon(), Duration.ZERO),
              0,
              RETRY.toMillis(),
              TimeUnit.MILLISECONDS);
    }
  }

  /** All who ask before a drain begins share it. */
  private synchronized CompletableFuture<Void> drainSoon() {
    if (nextDrain == null) {
      nextDrain = submit(this::drain);
    }
    return nextDrain;
  }

  private void drain() {
    synchronized (this) {
      nextDrain = null;
    }
    if (waiting == null || waiting.count() == 0) {
      return;
    }
    try {
      waiting.drain(this::insertUnlessErased);
    } catch (RuntimeException | OutOfMemoryError e) {
      if (failure == null && !writer.isShutdown()) {
        LOG.error("Reads cannot be stored, and wait in the data folder: {}", e.getMessage());
      }
      failure = String.valueOf(e.getMessage());
      throw e;
    }
    if (failure != null) {
      LOG.info("The store works again, and the waiting reads are in it");
      failure = null;
    }
  }

  private void insertUnlessErased(List<SideFile.Entry> batch) {
    timed(
        handle -> {
          ErasedReads erased = new ErasedReads(handle);
          List<JournalEntry> entries = new ArrayList<>();
          for (SideFile.Entry entry : batch) {
            List<Read> left = erased.leftOf(entry);
            if (!left.isEmpty()) {
              entries.add(new JournalEntry(entry.bed(), left));
            }
          }
          insert(handle, entries);
        });
  }

  private void insert(List<JournalEntry> entries) {
    timed(handle -> insert(handle, entries));
  }

  private static void insert(Handle handle, List<JournalEntry> entries) {
    try (PreparedBatch batch =
        handle.prepareBatch(
            "INSERT INTO read_journal (bed, start_ms, end_ms, data) VALUES (?, ?, ?, ?)")) {
      entries.forEach(
          entry -> batch.add(entry.bed(), entry.span().start(), entry.span().end(), entry.block()));
      batch.execute();
    }
  }

  private void timed(Consumer<Handle> write) {
    writeBegan = System.nanoTime();
    try {
      database.change(write);
    } finally {
      writeBegan = null;
    }
  }

  private CompletableFuture<Void> submit(Runnable work) {
    try {
      return CompletableFuture.runAsync(work, writer);
    } catch (RejectedExecutionException e) {
      return CompletableFuture.failedFuture(Waits.stopped());
    }
  }

  private void await(CompletableFuture<Void> work) {
    database
        .waits()
        .until(
            () -> Waits.ends(work, RETRY),
            LONGEST_WRITE,
            database.describe() + " has not taken the newest reads");
    try {
      work.join();
    } catch (CompletionException e) {
      throw e.getCause() instanceof RuntimeException cause ? cause : e;
    }
  }
}
