package org.wispsleep.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.javalin.config.JavalinConfig;
import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import io.javalin.http.HttpResponseException;
import io.javalin.http.HttpStatus;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.io.UncheckedIOException;
import org.eclipse.jetty.ee10.servlet.ServletContextResponse;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.wispsleep.access.Busy;
import org.wispsleep.error.Causes;
import org.wispsleep.error.UserException;
import org.wispsleep.format.json.Json;
import org.wispsleep.format.table.TextFiles;

/** Answers every failure with RFC 9457 problem JSON. */
final class Problems {
  private static final Logger LOG = LoggerFactory.getLogger(Problems.class);

  private static final String TYPE = "application/problem+json";
  private static final String UNEXPECTED =
      "wispsleep failed in a way that it should not; the log has the details";

  private static final int RETRY_SECONDS = 5;

  private Problems() {}

  static void install(JavalinConfig config) {
    config.router.javaLangErrorHandler(Problems::fatal);
    RoutesConfig routes = config.routes;
    routes.exception(
        UserException.class, (e, context) -> send(context, statusOf(e), e.getMessage()));
    routes.exception(
        HttpResponseException.class,
        (e, context) -> send(context, HttpStatus.forStatus(e.getStatus()), detailOf(e, context)));
    routes.exception(
        Busy.class,
        (e, context) ->
            send(
                context,
                e.ownShare() ? HttpStatus.TOO_MANY_REQUESTS : HttpStatus.SERVICE_UNAVAILABLE,
                String.valueOf(e.getMessage())));
    routes.exception(IOException.class, (e, context) -> cutOff(e, context));
    routes.exception(UncheckedIOException.class, (e, context) -> cutOff(e, context));
    routes.exception(
        Exception.class,
        (e, context) -> {
          LOG.error("{} {} failed", context.method(), context.path(), e);
          send(context, HttpStatus.INTERNAL_SERVER_ERROR, UNEXPECTED);
        });
  }

  /** An Error never reaches the handlers of exceptions. */
  private static void fatal(HttpServletResponse response, Error error) {
    LOG.error("A request failed", error);
    boolean full = error instanceof OutOfMemoryError;
    HttpStatus status = full ? HttpStatus.SERVICE_UNAVAILABLE : HttpStatus.INTERNAL_SERVER_ERROR;
    String detail =
        full
            ? "there was not enough memory for this; ask for less, or raise -Xmx in JAVA_OPTS"
            : UNEXPECTED;
    if (readyFor(response, detail)) {
      response.setStatus(status.getCode());
      response.setContentType(TYPE);
      adviseRetry(response, status);
      try {
        response.getOutputStream().write(problem(status, detail));
      } catch (IOException e) {
        LOG.debug("The client has gone", e);
      }
    }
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
    if (readyFor(context.res(), detail)) {
      context.status(status).contentType(TYPE).result(problem(status, detail));
      adviseRetry(context.res(), status);
    }
  }

  private static void adviseRetry(HttpServletResponse response, HttpStatus status) {
    if (status == HttpStatus.TOO_MANY_REQUESTS || status == HttpStatus.SERVICE_UNAVAILABLE) {
      response.setIntHeader("Retry-After", RETRY_SECONDS);
    }
  }

  /** Takes back the answer so far, and says whether a problem can be sent in its place. */
  private static boolean readyFor(HttpServletResponse response, String detail) {
    if (response.isCommitted()) {
      // A download that has begun must not end as if it were whole.
      ServletContextResponse.getServletContextResponse(response)
          .getRequest()
          .getConnectionMetaData()
          .getConnection()
          .getEndPoint()
          .close(new IOException(detail));
      return false;
    }
    response.resetBuffer();
    response.setHeader("Content-Disposition", null);
    return true;
  }

  private static byte[] problem(HttpStatus status, String detail) {
    ObjectNode problem =
        Json.object()
            .put("type", "about:blank")
            .put("title", status.getMessage())
            .put("status", status.getCode())
            .put("detail", detail);
    return (Json.write(problem) + "\n").getBytes(UTF_8);
  }
}
