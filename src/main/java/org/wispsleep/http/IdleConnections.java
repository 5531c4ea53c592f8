package org.wispsleep.http;

import java.util.LinkedHashSet;
import java.util.Set;
import org.eclipse.jetty.io.Connection;
import org.eclipse.jetty.server.Request;

/**
 * Bounds the connections on which no known caller has a request. Past the limit the oldest is
 * closed, since refusing the newest would let anyone lock everyone out.
 */
final class IdleConnections implements Connection.Listener {
  private final long limit;

  /** Oldest first. */
  private final Set<Connection> idle = new LinkedHashSet<>();

  IdleConnections(long heap, boolean tls) {
    limit = Math.min(4096, heap / (tls ? 240 << 10 : 120 << 10));
  }

  /** Spares a request's connection until the answer has left. The caller's share bounds these. */
  void keepDuring(Request request) {
    Connection connection = request.getConnectionMetaData().getConnection();
    onClosed(connection);
    Request.addCompletionListener(request, failure -> onOpened(connection));
  }

  @Override
  public void onOpened(Connection connection) {
    Connection oldest = null;
    synchronized (this) {
      if (connection.getEndPoint().isOpen() && idle.add(connection) && idle.size() > limit) {
        oldest = idle.iterator().next();
        idle.remove(oldest);
      }
    }
    if (oldest != null) {
      oldest.getEndPoint().close();
    }
  }

  @Override
  public synchronized void onClosed(Connection connection) {
    idle.remove(connection);
  }
}
