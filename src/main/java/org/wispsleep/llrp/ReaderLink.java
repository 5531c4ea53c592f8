package org.wispsleep.llrp;

import java.io.IOException;
import java.nio.channels.Selector;
import java.nio.file.Path;
import java.time.InstantSource;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.wispsleep.error.UserException;

/**
 * Keeps one LLRP reader inventorying, through restarts and network faults, until it is closed.
 *
 * <p>Each link has one thread of its own, which also calls the sink, so one bad reader never delays
 * another.
 */
public final class ReaderLink implements AutoCloseable {
  private static final int CLOSE_GRACE = 200;

  private final ReaderSettings settings;
  private final @Nullable RospecFile file;
  private final Timings timings;
  private final LinkState state;
  private final Delivery delivery;
  private final Selector selector;
  private final Thread thread;
  private volatile boolean closing;

  private ReaderLink(
      ReaderSettings settings, InstantSource hostClock, Consumer<TagReport> sink, Timings timings) {
    this.settings = settings;
    this.file = load(settings);
    this.timings = timings;
    this.state = new LinkState(settings, hostClock, timings);
    this.delivery = new Delivery(settings.trustClock(), hostClock, sink, state);
    try {
      this.selector = Selector.open();
    } catch (IOException e) {
      throw UserException.unavailable(
          "cannot open a link to reader \""
              + settings.id()
              + "\" ("
              + e.getMessage()
              + "); raise the limit on open files",
          e);
    }
    this.thread = new Thread(this::run, "reader-" + settings.id());
    thread.setDaemon(true);
  }

  /**
   * Starts a link and returns at once; {@link #status} tells how it fares.
   *
   * @param sink takes each report on the link's thread; what it throws becomes a warning
   * @throws UserException if the settings name a ROSpec file that cannot be used
   */
  public static ReaderLink start(
      ReaderSettings settings, InstantSource hostClock, Consumer<TagReport> sink) {
    return start(settings, hostClock, sink, Timings.DEFAULT);
  }

  static ReaderLink start(
      ReaderSettings settings, InstantSource hostClock, Consumer<TagReport> sink, Timings timings) {
    var link = new ReaderLink(settings, hostClock, sink, timings);
    link.thread.start();
    return link;
  }

  /** Throws what {@link #start} would throw for these settings, and touches no network. */
  public static void check(ReaderSettings settings) {
    load(settings);
  }

  public ReaderStatus status() {
    return state.status();
  }

  /**
   * Stops the inventory, delivers the last reports and disconnects, within about two seconds. A
   * call to the sink that outlasts that is left to finish, and is the last.
   */
  @Override
  public void close() {
    closing = true;
    selector.wakeup();
    LockSupport.unpark(thread);
    if (Thread.currentThread().equals(thread)) {
      return;
    }
    try {
      thread.join(timings.close() + (long) CLOSE_GRACE);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    state.closed();
  }

  private static @Nullable RospecFile load(ReaderSettings settings) {
    Path path = settings.rospec();
    return path == null ? null : RospecFile.load(path);
  }

  private void run() {
    try (selector) {
      int wait = timings.firstRetry();
      while (!closing) {
        String failure = attempt();
        if (failure != null && !closing) {
          wait = state.held() ? timings.firstRetry() : wait;
          state.failed(failure);
          pause(wait);
          wait = Math.min(2 * wait, timings.lastRetry());
        }
      }
    } catch (IOException e) {
      state.failed("its link has stopped (" + e.getMessage() + "); restart wispsleep");
    } finally {
      state.closed();
    }
  }

  /** Runs one connection to its end, and returns why it failed if it did. */
  private @Nullable String attempt() {
    try (var connection = new Connection(selector)) {
      connection.connect(settings.host(), settings.port(), timings.reply(), () -> closing);
      new Session(connection, delivery, state, timings, () -> closing).run(settings, file);
      return null;
    } catch (LinkException e) {
      return e.getMessage();
    } catch (IOException e) {
      return "the connection was lost; the reader may be restarting, so check its power and its"
          + " network cable if this goes on";
    } catch (RuntimeException | OutOfMemoryError e) {
      return "its link failed unexpectedly (" + e + "); please report this";
    }
  }

  private void pause(int millis) throws IOException {
    long deadline = Timings.ticks() + millis;
    for (long left = millis; left > 0 && !closing; left = deadline - Timings.ticks()) {
      selector.select(left);
    }
  }
}
