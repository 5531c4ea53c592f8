package org.wispsleep.http;

import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.wispsleep.access.StreamShares;
import org.wispsleep.monitor.Monitor;

/** The open event streams. One thread serves them all, and never waits for a client. */
final class EventStreams implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(EventStreams.class);
  private static final Duration TICK = Duration.ofMillis(250);

  private final Monitor monitor;
  private final StreamShares<EventStream> shares;
  private final Semaphore news = new Semaphore(0);
  private volatile boolean closed;

  EventStreams(Monitor monitor, long heap) {
    this.monitor = monitor;
    this.shares = new StreamShares<>(heap);
  }

  void start() {
    Thread thread = new Thread(this::serve, "Event streams");
    thread.setDaemon(true);
    thread.start();
  }

  /**
   * Answers a request with a stream.
   *
   * @param allowed whether the caller's token is still good
   */
  void open(Call call, BooleanSupplier allowed) throws IOException {
    EventStream stream = new EventStream(call, monitor, allowed, news::release);
    shares.add(call.principal(), stream).ifPresent(EventStream::end);
    Suspended.then(call.context(), stream::begin);
  }

  @Override
  public void close() {
    closed = true;
    shares.all().forEach(EventStream::end);
    news.release();
  }

  private void serve() {
    try {
      while (!closed) {
        if (news.tryAcquire(TICK.toMillis(), TimeUnit.MILLISECONDS)) {
          news.drainPermits();
        }
        sendAll();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  /** Were the thread to end, every stream would stay open and say nothing. */
  private void sendAll() {
    try {
      for (EventStream stream : shares.all()) {
        if (!stream.send()) {
          shares.remove(stream);
          stream.end();
        }
      }
    } catch (RuntimeException | Error e) {
      LOG.error("The event streams missed a turn", e);
    }
  }
}
