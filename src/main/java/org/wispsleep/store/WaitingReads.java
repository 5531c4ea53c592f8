package org.wispsleep.store;

import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.wispsleep.error.Causes;
import org.wispsleep.error.UserException;

/**
 * The live reads that wait in the data folder until the store can take them. There are two files,
 * so that new reads are added to one while the other goes into the store.
 */
final class WaitingReads {
  private static final Logger LOG = LoggerFactory.getLogger(WaitingReads.class);
  private static final String NEWER = "wispsleep.reads";
  private static final String OLDER = "wispsleep.reads.old";
  private static final long MOST_BYTES = 1L << 30;

  private final DataFolder folder;

  /** Only the thread that drains uses it. */
  private SideFile older;

  private SideFile newer;
  private final AtomicLong count = new AtomicLong();
  private volatile long olderBytes;

  WaitingReads(DataFolder folder) {
    this.folder = folder;
    try {
      older = new SideFile(folder, OLDER);
      newer = new SideFile(folder, NEWER);
    } catch (IOException e) {
      throw failed(folder, e);
    }
    count.set(older.reads() + newer.reads());
    olderBytes = older.size();
  }

  long count() {
    return count.get();
  }

  synchronized void add(List<JournalEntry> entries) throws IOException {
    if (olderBytes + newer.size() >= MOST_BYTES) {
      throw new IOException("it holds 1 GiB of waiting reads");
    }
    long before = newer.reads();
    newer.append(entries, System.currentTimeMillis());
    count.addAndGet(newer.reads() - before);
  }

  /**
   * Hands all that waits at this moment to the store, and deletes it. After a failure, some is
   * handed over again. For one thread at a time.
   */
  void drain(Consumer<List<SideFile.Entry>> store) {
    try {
      drainOlder(store);
      rotate();
      drainOlder(store);
    } catch (IOException e) {
      throw failed(folder, e);
    }
  }

  private void drainOlder(Consumer<List<SideFile.Entry>> store) throws IOException {
    long reads = older.reads();
    if (reads > 0) {
      try {
        older.forEachBatch(store);
      } catch (NoSuchFileException e) {
        LOG.error("{} waiting reads are lost, since {} was deleted", reads, e.getFile());
      }
      older.delete();
      olderBytes = 0;
      count.addAndGet(-reads);
    }
  }

  private synchronized void rotate() throws IOException {
    if (newer.reads() > 0) {
      newer.rename(OLDER);
      older = newer;
      olderBytes = older.size();
      newer = new SideFile(folder, NEWER);
    }
  }

  private static UserException failed(DataFolder folder, IOException cause) {
    return UserException.unavailable(
        "cannot use the waiting reads in "
            + folder.resolve(NEWER)
            + " ("
            + Causes.describe(cause)
            + "); check the data folder's disk and owner",
        cause);
  }
}
