package org.wispsleep.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.javalin.http.Context;
import jakarta.servlet.ServletOutputStream;
import jakarta.servlet.WriteListener;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.Collections;
import java.util.Iterator;
import java.util.function.BooleanSupplier;
import org.eclipse.jetty.ee10.servlet.ServletContextRequest;
import org.eclipse.jetty.io.EndPoint;
import org.eclipse.jetty.server.Request;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.wispsleep.format.json.Json;
import org.wispsleep.monitor.Event;
import org.wispsleep.monitor.Events;
import org.wispsleep.monitor.Monitor;
import org.wispsleep.settings.BedSettings;

/**
 * One client's server-sent events. It begins with each bed's present state, so that a client that
 * reconnects has missed none.
 */
final class EventStream implements WriteListener {
  private static final Logger LOG = LoggerFactory.getLogger(EventStream.class);

  /** A comment this often shows both ends that the other is there. */
  private static final Duration HEARTBEAT = Duration.ofSeconds(5);

  /** How many events a client may fall behind: one who sees every bed, and one who sees one. */
  private static final int BEHIND_ALL = 10_000;

  private static final int BEHIND_ONE = 1_000;

  /** About so many characters are written at once, before the next stream has its turn. */
  private static final int BATCH = 4 << 10;

  private final Call call;
  private final Monitor monitor;
  private final BooleanSupplier allowed;
  private final Runnable wake;
  private final ServletOutputStream out;
  private final EndPoint socket;
  private final StringBuilder text = new StringBuilder("retry: 2000\n\n");
  private Iterator<BedSettings> unsentBeds = Collections.emptyIterator();
  private Events.@Nullable Subscription events;
  private @Nullable Suspended answer;
  private long lastBeat = System.nanoTime();
  private boolean unflushed;
  private boolean ended;
  private volatile boolean writable;
  private volatile boolean broken;

  /**
   * Makes a stream that has not begun.
   *
   * @param wake asks for {@link #send} to be called soon
   */
  EventStream(Call call, Monitor monitor, BooleanSupplier allowed, Runnable wake)
      throws IOException {
    this.call = call;
    this.monitor = monitor;
    this.allowed = allowed;
    this.wake = wake;
    this.out = call.context().res().getOutputStream();
    Request request = ServletContextRequest.getServletContextRequest(call.context().req());
    this.socket = request.getConnectionMetaData().getConnection().getEndPoint();
    Request.addCompletionListener(request, failure -> forget());
  }

  synchronized void begin(Suspended suspended) {
    Context context = call.context();
    context.contentType("text/event-stream").header("X-Accel-Buffering", "no");
    if (ended) {
      suspended.complete();
      return;
    }
    answer = suspended;
    Spooling.of(context).sendAsMade();
    context.res().setBufferSize(BATCH);
    int behind = call.principal().onlyUser() == null ? BEHIND_ALL : BEHIND_ONE;
    events = monitor.events().subscribe(event -> call.maySee(event.bed().user()), behind, wake);
    unsentBeds =
        monitor.directory().allBeds().stream()
            .filter(bed -> call.maySee(bed.user()))
            .toList()
            .iterator();
    out.setWriteListener(this);
  }

  /** Writes what the client can take without a wait, and says whether the stream goes on. */
  synchronized boolean send() {
    Events.Subscription from = events;
    if (ended || broken || !socket.isOpen() || !allowed.getAsBoolean()) {
      return false;
    }
    if (from == null || !writable) {
      return true;
    }
    try {
      if (out.isReady() && !unflushed && collect(from)) {
        out.write(text.toString().getBytes(UTF_8));
        text.setLength(0);
        text.trimToSize();
        unflushed = true;
      }
      if (unflushed && out.isReady()) {
        out.flush();
        unflushed = false;
        wake.run();
      }
      return from.isOpen();
    } catch (IOException | UncheckedIOException e) {
      LOG.debug("A stream's client has gone", e);
    } catch (RuntimeException | Error e) {
      LOG.error("An event stream failed", e);
    }
    return false;
  }

  /** Ends the answer properly if the client is reading, and else drops its connection. */
  synchronized void end() {
    Suspended open = answer;
    forget();
    if (open != null) {
      if (broken || !socket.isOpen() || (writable && !out.isReady())) {
        socket.close();
      }
      open.complete();
    }
  }

  /** After this the response is not touched, since it may serve the connection's next request. */
  private synchronized void forget() {
    ended = true;
    answer = null;
    if (events != null) {
      events.close();
    }
  }

  @Override
  public void onWritePossible() {
    writable = true;
    wake.run();
  }

  @Override
  public void onError(Throwable failure) {
    broken = true;
    end();
  }

  private boolean collect(Events.Subscription from) {
    if (System.nanoTime() - lastBeat >= HEARTBEAT.toNanos()) {
      text.append(": still here\n\n");
      lastBeat = System.nanoTime();
    }
    while (text.length() < BATCH) {
      Event event = unsentBeds.hasNext() ? stateOf(unsentBeds.next()) : from.poll();
      if (event == null) {
        break;
      }
      text.append("event: ").append(event.type());
      text.append("\ndata: ").append(Json.write(event.json())).append("\n\n");
    }
    return !text.isEmpty();
  }

  private Event stateOf(BedSettings bed) {
    return new Event.State(bed, monitor.live().state(bed.id()));
  }
}
