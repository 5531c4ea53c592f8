package org.wispsleep.http;

import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.Semaphore;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * An answer's bytes until its client takes them: the first in memory, the rest in a private file.
 */
final class Spool implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Spool.class);

  /** Enough for a refusal or a live state, whatever other answers hold. */
  private static final int ALWAYS_IN_MEMORY = 2 << 10;

  private static final int MOST_IN_MEMORY = 256 << 10;
  private static final long MOST_ON_DISK = 64L << 20;

  /** Left to the store. */
  private static final long DISK_KEPT_FREE = 256L << 20;

  private static final int PIECE = 8 << 10;

  private final Path folder;
  private final Semaphore memory;
  private final Deque<ByteBuffer> first = new ArrayDeque<>();
  private int inMemory;
  private int borrowed;
  private @Nullable FileChannel file;
  private long written;
  private long taken;

  /**
   * Makes an empty spool.
   *
   * @param memory the bytes that all spools together may still keep in memory
   */
  Spool(Path folder, Semaphore memory) {
    this.folder = folder;
    this.memory = memory;
  }

  /** Takes all of the bytes, or none if there is no room for them. */
  synchronized boolean add(ByteBuffer bytes, boolean mayUseDisk) {
    int count = bytes.remaining();
    if (count == 0) {
      return true;
    }
    if (file == null && reserve(count)) {
      first.add(ByteBuffer.allocate(count).put(bytes).flip());
      inMemory += count;
      return true;
    }
    return mayUseDisk && written + count <= MOST_ON_DISK && addToFile(bytes);
  }

  synchronized boolean isEmpty() {
    return first.isEmpty() && taken == written;
  }

  /** Takes out the next bytes; none if the spool is empty. */
  synchronized ByteBuffer take() throws IOException {
    if (!first.isEmpty()) {
      return first.remove();
    }
    ByteBuffer piece = ByteBuffer.allocate((int) Math.min(PIECE, written - taken));
    while (piece.hasRemaining()) {
      if (file == null || file.read(piece, taken + piece.position()) < 0) {
        throw new EOFException("the answer's file is cut short");
      }
    }
    taken += piece.position();
    return piece.flip();
  }

  @Override
  public synchronized void close() {
    first.clear();
    memory.release(borrowed);
    borrowed = 0;
    try {
      if (file != null) {
        file.close();
      }
    } catch (IOException e) {
      LOG.debug("An answer's file did not close", e);
    }
  }

  private boolean reserve(int count) {
    if (inMemory + count <= ALWAYS_IN_MEMORY) {
      return true;
    }
    if (inMemory + count <= MOST_IN_MEMORY && memory.tryAcquire(count)) {
      borrowed += count;
      return true;
    }
    return false;
  }

  private boolean addToFile(ByteBuffer bytes) {
    try {
      if (file == null) {
        if (folder.toFile().getUsableSpace() < DISK_KEPT_FREE) {
          return false;
        }
        // On Unix the file loses its name at once, so a crash leaves nothing of it.
        file = FileChannel.open(Upload.newFile(folder), READ, WRITE, DELETE_ON_CLOSE);
      }
      ByteBuffer rest = bytes.slice();
      while (rest.hasRemaining()) {
        file.write(rest, written + rest.position());
      }
      written += rest.position();
      bytes.position(bytes.limit());
      return true;
    } catch (IOException e) {
      LOG.debug("An answer is sent as it is made, since it cannot be put aside", e);
      return false;
    }
  }
}
