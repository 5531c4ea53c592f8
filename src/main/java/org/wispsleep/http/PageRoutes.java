package org.wispsleep.http;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.wispsleep.access.Load;
import org.wispsleep.access.Permission;
import org.wispsleep.error.UserException;

/**
 * The page's files, from the jar. They hold no data, so they need no token. The routes of
 * PageRoutes are no part of the API or of its OpenAPI description.
 */
final class PageRoutes {
  private static final Pattern FILE = Pattern.compile("(?:[a-z-]+/)?[a-z-]+\\.([a-z]+)");
  private static final Map<String, String> TYPES =
      Map.of(
          "html", "text/html; charset=utf-8",
          "js", "text/javascript; charset=utf-8",
          "css", "text/css; charset=utf-8",
          "svg", "image/svg+xml");

  List<Route> routes() {
    return List.of(
        Route.top("/", Permission.PUBLIC, call -> serve(call, "index.html")).as(Load.QUERY),
        Route.top(
                "/page/<file>",
                Permission.PUBLIC,
                call -> serve(call, call.context().pathParam("file")))
            .as(Load.QUERY));
  }

  private static void serve(Call call, String name) throws IOException {
    Matcher file = FILE.matcher(name);
    String type = file.matches() ? TYPES.get(file.group(1)) : null;
    if (type == null) {
      throw missing();
    }
    try (InputStream in = PageRoutes.class.getResourceAsStream("/org/wispsleep/page/" + name)) {
      if (in == null) {
        throw missing();
      }
      call.context().contentType(type).result(in.readAllBytes());
    }
  }

  private static UserException missing() {
    return UserException.notFound("the page has no such file; it starts at /");
  }
}
