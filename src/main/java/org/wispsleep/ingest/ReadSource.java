package org.wispsleep.ingest;

import java.time.InstantSource;
import java.util.function.Consumer;
import org.wispsleep.llrp.ReaderLink;
import org.wispsleep.llrp.ReaderSettings;
import org.wispsleep.llrp.ReaderStatus;
import org.wispsleep.wisp.Read;

/** A running source of live reads. It keeps trying through every fault, until it is closed. */
public interface ReadSource extends AutoCloseable {
  /**
   * Starts the source that suits a reader, and returns at once.
   *
   * @param sink takes each read of an accelerometer, on one thread at a time
   */
  static ReadSource start(ReaderSettings reader, InstantSource clock, Consumer<Read> sink) {
    return new LlrpSource(reader, clock, sink);
  }

  /** Throws what {@link #start} would throw for a reader, and touches no network. */
  static void check(ReaderSettings reader) {
    ReaderLink.check(reader);
  }

  ReaderStatus status();

  /** How many reports held no acceleration. */
  long otherTagReads();

  /** Delivers the last reads and stops, within a few seconds. */
  @Override
  void close();
}
