package org.wispsleep.http;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.Socket;
import java.nio.file.Path;
import java.time.InstantSource;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.wispsleep.cli.TestService;
import org.wispsleep.monitor.Monitor;
import org.wispsleep.settings.Settings;
import org.wispsleep.store.Store;
import org.wispsleep.testing.Api;
import org.wispsleep.testing.Postgres;

class TokensWithoutStoreTest {
  private static final String SECRET = "secret";

  @TempDir Path folder;
  private final Sockets sockets = new Sockets();

  @AfterEach
  void stop() throws IOException {
    sockets.close();
  }

  @Test
  void tokensFollowOtherInstancesAndOutlastPostgresql() throws IOException {
    Postgres server = Postgres.server();
    String store = Postgres.settings(server.newDatabase());
    try (TestService owner = start("owner", TestService.SETTINGS + store);
        TestService other = start("other", "http: {port: 0}\n" + store)) {
      Api elsewhere = other.requireToken(SECRET);
      await().until(() -> elsewhere.get("beds").json().size() == 1);
      String old = issue(elsewhere).get("token").asText();
      Api here = owner.requireToken(SECRET);
      String unused = issue(elsewhere).get("token").asText();
      JsonNode revoked = issue(elsewhere);
      Socket ending = sockets.stream(here.address(), revoked.get("token").asText());
      elsewhere.delete("users/u1/tokens/" + revoked.get("id"));
      Sockets.readToEnd(ending);
      Socket open = sockets.stream(here.address(), old);

      server.stop();
      try {
        assertLiveBedsAreServed(here, old);
        assertLiveBedsAreServed(here, unused);
        assertCannotTell(here, revoked.get("token").asText());
        Sockets.readUntil(open, ": still here");
      } finally {
        server.start();
      }
      await().until(() -> as(here, "wrong").get("me").status() == 401);
    }
  }

  @Test
  void tokensOutlastAnH2StoreThatFails() throws IOException {
    Settings settings = Settings.parse(TestService.SETTINGS.replace("PORT", "1"), folder);
    Store store = Store.open(settings.store().folder());
    try (store;
        Monitor monitor = Monitor.start(settings, store, InstantSource.system());
        WebServer web = WebServer.start(settings, new Site(SECRET, "test", true), monitor)) {
      Api admin = as(new Api(web.address()), SECRET);
      String token = issue(admin).get("token").asText();

      store.close();

      assertLiveBedsAreServed(admin, token);
      assertCannotTell(admin, "wrong");
    }
  }

  @Test
  void anErasedUsersTokenStopsAtOnce() throws IOException {
    try (TestService service = new TestService(folder)) {
      Api admin = service.requireToken(SECRET);
      String token = issue(admin).get("token").asText();
      Socket stream = sockets.stream(admin.address(), token);

      admin.delete("users/u1");

      as(admin, token).get("beds/bed1/live").problem(401);
      Sockets.readToEnd(stream);
    }
  }

  private void assertLiveBedsAreServed(Api service, String token) throws IOException {
    Api holder = as(service, token);
    assertThat(holder.get("me").json().get("user").asText()).isEqualTo("u1");
    assertThat(holder.get("beds").json()).hasSize(1);
    assertThat(holder.get("beds/bed1/live").json().has("presence")).isTrue();
    holder.get("beds/bed2/live").problem(403);
    sockets.stream(service.address(), token);
  }

  private static void assertCannotTell(Api service, String token) {
    Api.Reply reply = as(service, token).get("me");
    assertThat(reply.problem(503)).contains("not known here", "store");
    assertThat(reply.headers().firstValue("Retry-After")).isPresent();
  }

  private TestService start(String name, String settings) {
    return new TestService(folder.resolve(name), settings, InstantSource.system());
  }

  private static JsonNode issue(Api admin) {
    return admin.post("users/u1/tokens", "{}").json();
  }

  private static Api as(Api service, String token) {
    return new Api(service.address()).with("Authorization", "Bearer " + token);
  }
}
