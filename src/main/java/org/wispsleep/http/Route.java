package org.wispsleep.http;

import io.javalin.http.HandlerType;
import java.io.IOException;

/** One route of the API. */
record Route(HandlerType method, String path, Action action) {
  static final String API = "/api/v1";

  /** What a route does. */
  interface Action {
    void answer(Call call) throws IOException;
  }

  static Route get(String path, Action action) {
    return new Route(HandlerType.GET, API + path, action);
  }

  static Route post(String path, Action action) {
    return new Route(HandlerType.POST, API + path, action);
  }

  static Route delete(String path, Action action) {
    return new Route(HandlerType.DELETE, API + path, action);
  }

  /** A route outside the API. */
  static Route top(String path, Action action) {
    return new Route(HandlerType.GET, path, action);
  }
}
