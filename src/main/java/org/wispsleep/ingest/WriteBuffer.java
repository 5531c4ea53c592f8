package org.wispsleep.ingest;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.wispsleep.store.JournalEntry;
import org.wispsleep.wisp.Read;

/**
 * Takes live reads to the store. They are written and synced every {@link #INTERVAL}, which is all
 * that a crash can lose. While the store has no disk for them they wait, packed, in a bounded
 * queue.
 */
public final class WriteBuffer {
  public static final Duration INTERVAL = Duration.ofSeconds(2);

  private static final Logger LOG = LoggerFactory.getLogger(WriteBuffer.class);

  /** A replay can bring many minutes of reads between two flushes; they are packed as they come. */
  private static final int LARGEST_ENTRY = 4_000;

  private static final int BYTES_PER_WRITE = 2 << 20;

  private final Consumer<List<JournalEntry>> journal;
  private final long capacity;
  private final Duration patience;
  private final Map<String, Buffer> buffers = new ConcurrentHashMap<>();
  private final Deque<JournalEntry> queue = new ArrayDeque<>();
  private final Object writing = new Object();
  private long queuedBytes;
  private long dropped;
  private long stored;
  private volatile @Nullable String failure;
  private volatile @Nullable Long writeBegan;

  /**
   * Sets up the queue.
   *
   * @param capacity in bytes; past it, the oldest reads are dropped
   * @param patience a write that takes longer counts as failing, since a dying disk may never
   *     answer
   */
  public WriteBuffer(Consumer<List<JournalEntry>> journal, long capacity, Duration patience) {
    this.patience = patience;
    this.journal = journal;
    this.capacity = capacity;
  }

  /** Where one bed's reads go. */
  public Consumer<Read> sinkFor(String bed) {
    return buffers.computeIfAbsent(bed, Buffer::new);
  }

  /** Writes all that has come so far. A failure is kept for {@link #failure}, not thrown. */
  public void flush() {
    buffers.values().forEach(Buffer::cut);
    write();
  }

  /** Writes all that has come so far from one bed. */
  public void flush(String bed) {
    Buffer buffer = buffers.get(bed);
    if (buffer != null) {
      buffer.cut();
      if (failure() == null) {
        synchronized (writing) {
          // Requests that have queued behind a failing write do not each try it again.
          if (failure == null) {
            write();
          }
        }
      }
    }
  }

  /** Why reads cannot be stored, or null if they can. */
  public @Nullable String failure() {
    Long began = writeBegan;
    return began != null && System.nanoTime() - began > patience.toNanos()
        ? "the store has not answered for over " + patience.toSeconds() + " s"
        : failure;
  }

  public synchronized long waiting() {
    return queue.stream().mapToLong(JournalEntry::reads).sum();
  }

  public synchronized long dropped() {
    return dropped;
  }

  public synchronized long stored() {
    return stored;
  }

  private void write() {
    synchronized (writing) {
      for (List<JournalEntry> batch = take(); !batch.isEmpty(); batch = take()) {
        try {
          writeBegan = System.nanoTime();
          journal.accept(batch);
        } catch (RuntimeException | OutOfMemoryError e) {
          putBack(batch);
          if (failure == null) {
            LOG.error("Reads cannot be stored, and wait in memory: {}", e.getMessage());
          }
          failure = String.valueOf(e.getMessage());
          return;
        } finally {
          writeBegan = null;
        }
        count(batch);
      }
      if (failure != null) {
        LOG.info("The store works again, and the waiting reads are in it");
        failure = null;
      }
    }
  }

  private synchronized List<JournalEntry> take() {
    List<JournalEntry> batch = new ArrayList<>();
    for (int bytes = 0; bytes < BYTES_PER_WRITE && !queue.isEmpty(); ) {
      JournalEntry entry = queue.removeFirst();
      batch.add(entry);
      bytes += entry.bytes();
      queuedBytes -= entry.bytes();
    }
    return batch;
  }

  private synchronized void putBack(List<JournalEntry> batch) {
    for (int i = batch.size() - 1; i >= 0; i--) {
      queue.addFirst(batch.get(i));
      queuedBytes += batch.get(i).bytes();
    }
    dropOverflow();
  }

  private synchronized void count(List<JournalEntry> batch) {
    stored += batch.stream().mapToLong(JournalEntry::reads).sum();
  }

  /** Queues an entry, and says whether the queue is full although the store works. */
  private synchronized boolean enqueue(JournalEntry entry) {
    queue.addLast(entry);
    queuedBytes += entry.bytes();
    if (failure() != null) {
      dropOverflow();
    }
    return queuedBytes > capacity;
  }

  private synchronized void dropOverflow() {
    while (queuedBytes > capacity) {
      JournalEntry oldest = queue.removeFirst();
      queuedBytes -= oldest.bytes();
      if (dropped == 0) {
        LOG.error("The memory for waiting reads is full, so the oldest are being dropped");
      }
      dropped += oldest.reads();
    }
  }

  /** One bed's reads since the last flush. */
  private final class Buffer implements Consumer<Read> {
    private final String bed;
    private List<Read> reads = new ArrayList<>();

    Buffer(String bed) {
      this.bed = bed;
    }

    /** A replay that outruns a working store is made to wait for it. */
    @Override
    public void accept(Read read) {
      if (add(read) >= LARGEST_ENTRY && cut()) {
        write();
      }
    }

    private synchronized int add(Read read) {
      reads.add(read);
      return reads.size();
    }

    synchronized boolean cut() {
      if (reads.isEmpty()) {
        return false;
      }
      JournalEntry entry = new JournalEntry(bed, reads);
      reads = new ArrayList<>();
      return enqueue(entry);
    }
  }
}
