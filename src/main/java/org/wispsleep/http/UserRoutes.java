package org.wispsleep.http;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.javalin.http.HttpStatus;
import java.io.IOException;
import java.time.ZoneOffset;
import java.util.List;
import org.wispsleep.access.Load;
import org.wispsleep.access.Principal;
import org.wispsleep.access.Role;
import org.wispsleep.error.UserException;
import org.wispsleep.format.json.Json;
import org.wispsleep.monitor.Monitor;

/** Users, their tokens, and erasing them. */
final class UserRoutes {
  private final Monitor monitor;
  private final Guard guard;
  private final Site site;

  UserRoutes(Monitor monitor, Guard guard, Site site) {
    this.monitor = monitor;
    this.guard = guard;
    this.site = site;
  }

  List<Route> routes() {
    return List.of(
        Route.own("/me", this::me).as(Load.LIGHT),
        Route.own("/users", this::users),
        Route.delete("/users/{user}", this::erase).as(Load.LONG),
        Route.post("/users/{user}/tokens", this::issue),
        Route.get(
            "/users/{user}/tokens",
            call -> call.reply(monitor.keys().list(call.user()), call.userZone())),
        Route.delete("/users/{user}/tokens/{id}", this::revoke));
  }

  private void me(Call call) {
    Principal who = call.principal();
    ObjectNode me = Json.object().put("administrator", who.role() == Role.ADMIN);
    if (who.onlyUser() != null) {
      me.put("user", who.onlyUser());
    }
    call.reply(
        me.put("tokenRequired", guard.needsToken())
            .put("version", site.version())
            .put("simulated", site.simulated()));
  }

  private void users(Call call) {
    call.reply(
        monitor.registry().users().stream().filter(user -> call.maySee(user.id())).toList(),
        ZoneOffset.UTC);
  }

  private void erase(Call call) {
    monitor.erase(call.user());
    call.status(HttpStatus.NO_CONTENT);
  }

  private void issue(Call call) throws IOException {
    if (!guard.needsToken()) {
      throw UserException.conflict(
          "without WISPSLEEP_TOKEN the service asks nobody for a token; set it, and start the"
              + " service again");
    }
    Body body = call.body("name");
    call.status(HttpStatus.CREATED)
        .reply(
            monitor.keys().issue(call.user(), body.has("name") ? body.text("name") : ""),
            call.userZone());
  }

  private void revoke(Call call) {
    monitor.keys().revoke(call.user(), call.id());
    call.status(HttpStatus.NO_CONTENT);
  }
}
