package org.wispsleep.http;

import io.javalin.http.HandlerType;
import java.io.IOException;

/** One route of the API. It is the administrator's alone unless it says otherwise. */
record Route(HandlerType method, String path, Access access, Action action) {
  static final String API = "/api/v1";

  /** Who may call a route once the service has a token. */
  enum Access {
    ADMINISTRATOR,
    /** Also a read-only token, for the user or the bed in the path. A list must filter itself. */
    OWN_DATA,
    PUBLIC
  }

  /** What a route does. */
  interface Action {
    void answer(Call call) throws IOException;
  }

  static Route get(String path, Action action) {
    return new Route(HandlerType.GET, API + path, Access.ADMINISTRATOR, action);
  }

  /** A GET that a user's read-only token may call too. */
  static Route own(String path, Action action) {
    return new Route(HandlerType.GET, API + path, Access.OWN_DATA, action);
  }

  static Route post(String path, Action action) {
    return new Route(HandlerType.POST, API + path, Access.ADMINISTRATOR, action);
  }

  static Route delete(String path, Action action) {
    return new Route(HandlerType.DELETE, API + path, Access.ADMINISTRATOR, action);
  }

  /** A GET outside the API. */
  static Route top(String path, Access access, Action action) {
    return new Route(HandlerType.GET, path, access, action);
  }
}
