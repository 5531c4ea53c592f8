package org.wispsleep.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import io.javalin.http.HttpResponseException;
import io.javalin.http.HttpStatus;
import java.io.IOException;
import java.io.UncheckedIOException;
import org.eclipse.jetty.ee10.servlet.ServletContextRequest;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.wispsleep.error.Causes;
import org.wispsleep.error.UserException;
import org.wispsleep.format.json.Json;
import org.wispsleep.format.table.TextFiles;

/** Answers every failure with RFC 9457 problem JSON. */
final class Problems {
  private static final Logger LOG = LoggerFactory.getLogger(Problems.class);

  private Problems() {}

  static void install(RoutesConfig routes) {
    routes.exception(
        UserException.class, (e, context) -> send(context, statusOf(e), e.getMessage()));
    routes.exception(
        HttpResponseException.class,
        (e, context) -> send(context, HttpStatus.forStatus(e.getStatus()), detailOf(e, context)));
    routes.exception(IOException.class, (e, context) -> cutOff(e, context));
    routes.exception(UncheckedIOException.class, (e, context) -> cutOff(e, context));
    routes.exception(
        Exception.class,
        (e, context) -> {
          LOG.error("{} {} failed", context.method(), context.path(), e);
          send(
              context,
              HttpStatus.INTERNAL_SERVER_ERROR,
              "wispsleep failed in a way that it should not; the log has the details");
        });
  }

  private static void cutOff(Exception failure, Context context) {
    send(context, HttpStatus.BAD_REQUEST, "the transfer broke off: " + Causes.describe(failure));
  }

  private static HttpStatus statusOf(UserException failure) {
    return switch (failure.kind()) {
      case INVALID -> HttpStatus.BAD_REQUEST;
      case NOT_FOUND -> HttpStatus.NOT_FOUND;
      case CONFLICT -> HttpStatus.CONFLICT;
      case TOO_LARGE -> HttpStatus.CONTENT_TOO_LARGE;
      case UNAVAILABLE -> HttpStatus.SERVICE_UNAVAILABLE;
    };
  }

  private static String detailOf(HttpResponseException failure, Context context) {
    return switch (failure.getStatus()) {
      case 404 ->
          "there is no route "
              + TextFiles.quote(context.path())
              + "; the API lies under "
              + Route.API;
      case 405 -> "this route does not take " + context.method();
      default -> String.valueOf(failure.getMessage());
    };
  }

  private static void send(Context context, HttpStatus status, String detail) {
    if (context.res().isCommitted()) {
      // A download that has begun must not end as if it were whole.
      ServletContextRequest.getServletContextRequest(context.req())
          .getServletChannel()
          .abort(new IOException(detail));
      return;
    }
    ObjectNode problem =
        Json.object()
            .put("type", "about:blank")
            .put("title", status.getMessage())
            .put("status", status.getCode())
            .put("detail", detail);
    context.res().resetBuffer();
    context.res().setHeader("Content-Disposition", null);
    context
        .status(status)
        .contentType("application/problem+json")
        .result((Json.write(problem) + "\n").getBytes(UTF_8));
  }
}
