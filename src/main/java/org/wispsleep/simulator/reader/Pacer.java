package org.wispsleep.simulator.reader;

import java.util.Iterator;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.function.Function;
import org.wispsleep.wisp.Read;

/** Hands reads over in the background, each when the wall clock says that it is due. */
final class Pacer implements AutoCloseable {
  private final Function<Runnable, Thread> newThread;
  private final Consumer<Read> report;
  private final List<Thread> streams = new CopyOnWriteArrayList<>();
  private volatile boolean closed;

  Pacer(Function<Runnable, Thread> newThread, Consumer<Read> report) {
    this.newThread = newThread;
    this.report = report;
  }

  /** The first read now, and the rest {@code speed} times as fast as they were made. */
  void fromNow(Iterator<Read> reads, double speed) {
    inBackground(
        () -> {
          Read first = reads.hasNext() ? reads.next() : null;
          long start = System.currentTimeMillis();
          for (Read read = first;
              first != null && read != null;
              read = reads.hasNext() ? reads.next() : null) {
            long elapsed = read.time() - first.time();
            if (!reportAt(start + (long) (elapsed / speed), read.at(start + elapsed))) {
              return;
            }
          }
        });
  }

  /** Each read at its own time. */
  void asTimed(Iterator<Read> reads) {
    inBackground(
        () -> {
          boolean open = true;
          while (open && reads.hasNext()) {
            Read read = reads.next();
            open = reportAt(read.time(), read);
          }
        });
  }

  @Override
  public void close() {
    closed = true;
    streams.forEach(LockSupport::unpark);
  }

  private void inBackground(Runnable stream) {
    Thread thread = newThread.apply(stream);
    streams.removeIf(earlier -> earlier.getState() == Thread.State.TERMINATED);
    streams.add(thread);
    thread.start();
  }

  /** Returns false once closed. */
  private boolean reportAt(long due, Read read) {
    for (long now = System.currentTimeMillis();
        now < due && !closed;
        now = System.currentTimeMillis()) {
      LockSupport.parkNanos(Math.min(due - now, 1_000) * 1_000_000);
    }
    report.accept(read);
    return !closed;
  }
}
