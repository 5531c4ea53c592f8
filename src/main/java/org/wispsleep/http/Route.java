package org.wispsleep.http;

import io.javalin.http.HandlerType;
import java.io.IOException;
import org.wispsleep.access.Load;
import org.wispsleep.access.Permission;

/** One route of the API. Unless it says otherwise, it is a short query for the administrator. */
record Route(HandlerType method, String path, Permission permission, Load load, Action action) {
  static final String API = "/api/v1";

  /** What a route does. */
  interface Action {
    void answer(Call call) throws IOException;
  }

  static Route get(String path, Action action) {
    return api(HandlerType.GET, path, action);
  }

  /**
   * A GET that a read-only token may call too, for its own user or bed in the path. A list must
   * filter itself with {@link Call#maySee}.
   */
  static Route own(String path, Action action) {
    return get(path, action).needs(Permission.VIEW);
  }

  static Route post(String path, Action action) {
    return api(HandlerType.POST, path, action);
  }

  static Route put(String path, Action action) {
    return api(HandlerType.PUT, path, action);
  }

  static Route patch(String path, Action action) {
    return api(HandlerType.PATCH, path, action);
  }

  static Route delete(String path, Action action) {
    return api(HandlerType.DELETE, path, action);
  }

  /** A light GET outside the API. */
  static Route top(String path, Permission permission, Action action) {
    return new Route(HandlerType.GET, path, permission, Load.LIGHT, action);
  }

  Route needs(Permission other) {
    return new Route(method, path, other, load, action);
  }

  Route as(Load other) {
    return new Route(method, path, permission, other, action);
  }

  /** Whether HEAD runs the action too. Otherwise Javalin answers it with 200, whatever is wrong. */
  boolean answersHead() {
    return method.equals(HandlerType.GET) && load != Load.STREAM && load != Load.LONG;
  }

  private static Route api(HandlerType method, String path, Action action) {
    return new Route(method, API + path, Permission.ADMINISTER, Load.QUERY, action);
  }
}
