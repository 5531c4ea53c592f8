package org.wispsleep.http;

import io.javalin.http.Context;
import jakarta.servlet.AsyncContext;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A request that holds no thread for now.
 *
 * <p>Javalin is given a future that never completes. It would otherwise go on with a request that
 * Jetty has meanwhile ended, as when the client has left, and then fail in an endless loop.
 */
final class Suspended {
  private static final Logger LOG = LoggerFactory.getLogger(Suspended.class);

  private final AsyncContext request;

  private Suspended(AsyncContext request) {
    this.request = request;
  }

  /** Suspends a request as soon as the running handler has returned. */
  static void then(Context context, Consumer<Suspended> action) {
    context.future(
        () -> {
          action.accept(new Suspended(context.req().getAsyncContext()));
          return new CompletableFuture<Void>();
        });
  }

  /** Handles a request again from the start, with its attributes, once a future is done. */
  @SuppressWarnings("FutureReturnValueIgnored") // The second pass looks at the outcome.
  static void until(Context context, CompletableFuture<?> ready) {
    then(
        context,
        suspended ->
            ready.whenComplete((value, failure) -> unlessGone(suspended.request::dispatch)));
  }

  /** Ends the answer. */
  void complete() {
    unlessGone(request::complete);
  }

  private static void unlessGone(Runnable step) {
    try {
      step.run();
    } catch (IllegalStateException e) {
      LOG.debug("The request has ended already", e);
    }
  }
}
