package org.wispsleep.http;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.net.URI;
import java.nio.file.Path;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.wispsleep.cli.TestService;
import org.wispsleep.testing.Api;
import org.wispsleep.testing.Simulated;

/** The limit on time is below the 30 s after which the server drops a silent client anyway. */
@Timeout(28)
class SharedLimitsTest {
  private static final String SECRET = "secret";

  private final Sockets sockets = new Sockets();
  private TestService service;
  private URI address;
  private Api admin;
  private String greedy;
  private String other;

  @BeforeEach
  void start(@TempDir Path folder) {
    service =
        new TestService(
            folder,
            TestService.SETTINGS + "  - {id: bed2, user: u2, reader: bedroom, tags: [201]}\n",
            InstantSource.system());
    admin = service.requireToken(SECRET);
    address = admin.address();
    greedy = issue("u1");
    other = issue("u2");
  }

  @AfterEach
  void stop() throws IOException {
    sockets.close();
    service.close();
  }

  @Test
  void aTokensStreamsReplaceItsOwnOldestAndNobodyElses() throws IOException {
    Socket others = sockets.stream(address, other);
    Socket oldest = sockets.stream(address, greedy);
    for (int i = 0; i < 300; i++) {
      sockets.stream(address, greedy);
    }

    Sockets.readToEnd(oldest);
    others.setSoTimeout(200);
    assertThatThrownBy(() -> Sockets.readToEnd(others)).isInstanceOf(SocketTimeoutException.class);
    assertOthersAreServed();
  }

  @Test
  void moreStreamsThanThreadsLockNobodyOut() throws IOException {
    for (int token = 0; token < 20; token++) {
      String next = issue("u1");
      for (int i = 0; i < 15; i++) {
        sockets.stream(address, next);
      }
    }

    assertOthersAreServed();
  }

  @Test
  void downloadsThatAreNeverReadHoldUpOnlyTheirToken() throws IOException {
    admin.post("beds/bed1/reads", Simulated.csv(Simulated.shortNight("2026-03-02"))).json();
    List<Socket> unread = new ArrayList<>();
    for (int i = 0; i < 300; i++) {
      unread.add(sockets.send(address, Sockets.request("GET /api/v1/beds/bed1/reads", greedy)));
    }

    Socket refused = await().until(() -> lastAnswered(unread.subList(100, 300)), Objects::nonNull);
    assertThat(Sockets.readUntil(refused, "fewer at once"))
        .contains("HTTP/1.1 429", "Retry-After: 5", "application/problem+json");
    as(greedy).get("beds/bed1/live").json();
    assertOthersAreServed();
  }

  @Test
  void wrongTokensAndRequestsThatNeverEndLockNobodyOut() throws IOException {
    for (int i = 0; i < 260; i++) {
      sockets.send(address, Sockets.request("GET /api/v1/beds", "wrong" + i));
      sockets.send(address, "GET /health HTTP/1.1\r\nHost: loc");
    }

    assertOthersAreServed();
  }

  @Test
  void bodiesThatArriveSlowlyHoldUpNoOtherKindOfRequest() throws IOException {
    for (int i = 0; i < 130; i++) {
      for (String token : List.of(SECRET, greedy)) {
        for (String length : List.of("Content-Length: 99", "Content-Length: 99999")) {
          sockets.send(
              address, Sockets.request("POST /api/v1/users/u1/labels", token, length) + "{");
        }
      }
    }

    admin.post("users/u1/labels", "{'posture': 'left', 'seconds': 5}").json();
    assertOthersAreServed();
  }

  @Test
  void theAdministratorsParallelRequestsWaitTheirTurn() throws IOException {
    List<Socket> all = new ArrayList<>();
    for (int i = 0; i < 300; i++) {
      all.add(
          sockets.send(address, Sockets.request("GET /api/v1/users/u1/nights?format=csv", SECRET)));
    }

    for (Socket socket : all) {
      assertThat(Sockets.readUntil(socket, "\r\n\r\n")).contains("200 OK", "text/csv");
    }
  }

  private void assertOthersAreServed() throws IOException {
    assertThat(service.api().get("/health").status()).isEqualTo(200);
    for (String token : List.of(SECRET, other)) {
      sockets.stream(address, token);
      for (String path : List.of("beds", "users", "alerts", "users/u2/nights", "beds/bed2/reads")) {
        assertThat(as(token).get(path).status()).as(path).isEqualTo(200);
      }
    }
  }

  private static Socket lastAnswered(List<Socket> all) throws IOException {
    Socket last = null;
    for (Socket socket : all) {
      // A refusal is short, and a download fills the buffer.
      int waiting = socket.getInputStream().available();
      last = waiting > 0 && waiting < 1000 ? socket : last;
    }
    return last;
  }

  private String issue(String user) {
    return admin.post("users/" + user + "/tokens", "{}").json().get("token").asText();
  }

  private Api as(String token) {
    return service.api().with("Authorization", "Bearer " + token);
  }
}
