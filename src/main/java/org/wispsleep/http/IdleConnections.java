package org.wispsleep.http;

import java.nio.channels.SelectableChannel;
import java.time.Duration;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import org.eclipse.jetty.io.Connection;
import org.eclipse.jetty.io.SelectorManager;
import org.eclipse.jetty.server.Request;
import org.jspecify.annotations.Nullable;

/**
 * Bounds the connections on which no known caller has a request. At the limit a new one replaces
 * the oldest, since refusing it would let anyone lock everyone out.
 */
final class IdleConnections implements Connection.Listener, SelectorManager.AcceptListener {
  /** Every connection has this long to say who it is; newer ones wait meanwhile. */
  private static final Duration GRACE = Duration.ofSeconds(1);

  private static final Duration POLL = Duration.ofMillis(10);

  private final long limit;
  private final Set<SelectableChannel> opening = new HashSet<>();

  /** Since when each has been idle, oldest first. */
  private final Map<Connection, Long> idle = new LinkedHashMap<>();

  IdleConnections(long heap) {
    limit = Math.min(4096, heap / (240 << 10));
  }

  /** Spares a request's connection until the answer has left. The caller's share bounds these. */
  void keepDuring(Request request) {
    Connection connection = request.getConnectionMetaData().getConnection();
    onClosed(connection);
    Request.addCompletionListener(request, failure -> onOpened(connection));
  }

  /** Runs in the thread that accepts connections, and holds it until there is room. */
  @Override
  public void onAccepting(SelectableChannel channel) {
    try {
      while (!admit(channel)) {
        Connection oldest = takeOldest();
        if (oldest == null) {
          Thread.sleep(POLL.toMillis());
        } else {
          oldest.getEndPoint().close();
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  @Override
  public synchronized void onAccepted(SelectableChannel channel) {
    opening.remove(channel);
  }

  @Override
  public void onAcceptFailed(SelectableChannel channel, Throwable cause) {
    onAccepted(channel);
  }

  @Override
  public synchronized void onOpened(Connection connection) {
    if (connection.getEndPoint().isOpen()) {
      idle.putIfAbsent(connection, System.nanoTime());
    }
  }

  @Override
  public synchronized void onClosed(Connection connection) {
    idle.remove(connection);
  }

  private synchronized boolean admit(SelectableChannel channel) {
    return idle.size() + opening.size() < limit && opening.add(channel);
  }

  private synchronized @Nullable Connection takeOldest() {
    Connection oldest =
        idle.entrySet().stream()
            .limit(1)
            .filter(first -> System.nanoTime() - first.getValue() >= GRACE.toNanos())
            .map(Map.Entry::getKey)
            .findFirst()
            .orElse(null);
    idle.remove(oldest);
    return oldest;
  }
}
