package org.wispsleep.http;

import io.javalin.http.Context;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import org.eclipse.jetty.ee10.servlet.ServletContextRequest;
import org.eclipse.jetty.server.Request;
import org.wispsleep.access.Load;
import org.wispsleep.access.Principal;
import org.wispsleep.access.Role;
import org.wispsleep.access.Shares;
import org.wispsleep.access.Turn;

/** Runs a route's action, once the caller is allowed and their turn has come. */
final class Dispatcher {
  private final Guard guard;
  private final Shares shares;
  private final IdleConnections connections;
  private final Executor threads;

  Dispatcher(Guard guard, Shares shares, IdleConnections connections, Executor threads) {
    this.guard = guard;
    this.shares = shares;
    this.connections = connections;
    this.threads = threads;
  }

  void dispatch(Route route, Context context) throws IOException {
    Call call = guard.authorize(route, context);
    Principal who = call.principal();
    Request request = ServletContextRequest.getServletContextRequest(context.req());
    if (route.load() == Load.STREAM) {
      connections.keepDuring(request);
      route.action().answer(call);
      return;
    }
    if (route.load() == Load.LONG) {
      Spooling.of(context).keepOffDisk();
    }
    CompletableFuture<Turn> turn = shares.enter(who, loadOf(route, request));
    if (who.role() != Role.ANONYMOUS && !turn.isCompletedExceptionally()) {
      connections.keepDuring(request);
    }
    Request.addCompletionListener(request, failure -> releaseWhenGiven(turn));
    if (turn.isDone() && !turn.isCompletedExceptionally()) {
      run(route, context, turn.join());
    } else {
      // Both a turn and a refusal go on in a thread of the web server, not in the queue's.
      context.future(
          () ->
              turn.handle((given, refusal) -> true)
                  .thenRunAsync(() -> run(route, context, turn.join()), threads));
    }
  }

  @SuppressWarnings("FutureReturnValueIgnored") // A request that was refused has no turn.
  private static void releaseWhenGiven(CompletableFuture<Turn> turn) {
    turn.thenAccept(Turn::sent);
  }

  private void run(Route route, Context context, Turn turn) {
    try {
      // The token may have been revoked during the wait.
      route.action().answer(guard.authorize(route, context));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } finally {
      turn.worked();
    }
  }

  private static Load loadOf(Route route, Request request) {
    boolean brief = route.load() == Load.QUERY || route.load() == Load.URGENT;
    return brief && ShortBodies.isLong(request) ? Load.LARGE_BODY : route.load();
  }
}
