package org.wispsleep.http;

import io.javalin.http.Context;
import java.io.IOException;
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
  private static final String TURN = "wispsleep.turn";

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

  /** A request that has had to wait comes here twice, so its token is checked again. */
  void dispatch(Route route, Context context) throws IOException {
    Call call = guard.authorize(route, context);
    Request request = ServletContextRequest.getServletContextRequest(context.req());
    if (route.load() == Load.STREAM) {
      connections.keepDuring(request);
      route.action().answer(call);
      return;
    }
    CompletableFuture<Turn> earlier = context.attribute(TURN);
    CompletableFuture<Turn> turn =
        earlier == null ? enter(call.principal(), route, request) : earlier;
    if (!turn.isDone()) {
      context.attribute(TURN, turn);
      Suspended.until(context, turn);
      return;
    }
    Turn given = turn.join();
    try {
      if (route.load() == Load.LONG) {
        Spooling.of(context).keepOffDisk();
      }
      route.action().answer(call);
    } finally {
      given.worked();
    }
  }

  private CompletableFuture<Turn> enter(Principal who, Route route, Request request) {
    CompletableFuture<Turn> turn = shares.enter(who, loadOf(route, request));
    if (!turn.isCompletedExceptionally()) {
      if (who.role() != Role.ANONYMOUS) {
        connections.keepDuring(request);
      }
      Request.addCompletionListener(request, failure -> giveBack(turn));
    }
    return turn;
  }

  /** A request may end while it waits. Its turn is then given back outside the queue's own call. */
  @SuppressWarnings("FutureReturnValueIgnored") // A request that was refused has no turn.
  private void giveBack(CompletableFuture<Turn> turn) {
    turn.thenAcceptAsync(Turn::close, turn.isDone() ? Runnable::run : threads);
  }

  private static Load loadOf(Route route, Request request) {
    boolean brief = route.load() == Load.QUERY || route.load() == Load.URGENT;
    return brief && ShortBodies.isLong(request) ? Load.LARGE_BODY : route.load();
  }
}
