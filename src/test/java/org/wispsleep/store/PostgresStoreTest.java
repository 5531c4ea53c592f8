package org.wispsleep.store;

import static java.util.concurrent.CompletableFuture.supplyAsync;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.wispsleep.error.UserException;
import org.wispsleep.testing.Postgres;

class PostgresStoreTest extends StoreContract {
  private static final Executor THREADS = work -> new Thread(work).start();

  private final Postgres server = Postgres.server();
  private String url;

  @Override
  Store open() {
    url = server.newDatabase();
    return connect(url);
  }

  @Test
  void severalFirstStartsAtOnceAllSucceed() {
    String empty = server.newDatabase();

    List<CompletableFuture<Store>> starts =
        Stream.generate(() -> supplyAsync(() -> connect(empty), THREADS)).limit(4).toList();

    for (CompletableFuture<Store> start : starts) {
      try (Store started = start.join()) {
        assertThat(started.tenancies().all()).isEmpty();
      }
    }
  }

  @Test
  void oneInstanceWaitsForAnothersWorkOnAUser() {
    try (Store other = connect(url)) {
      CompletableFuture<Integer> second =
          store.forUser(
              "u1",
              () -> {
                var waiting =
                    supplyAsync(
                        () -> other.forUser("u1", () -> other.tokens().of("u1").size()), THREADS);
                // Longer than one turn of waiting.
                await().during(Duration.ofMillis(2_500)).until(() -> !waiting.isDone());
                store.tokens().add("u1", "first", 1, "hash");
                return waiting;
              });

      assertThat(second.join()).isEqualTo(1);
    }
  }

  @Test
  void badConnectionsAndANewerSchemaAreRefusedWithoutTheSecret() {
    for (String bad :
        List.of(
            url + "?password=hunter2",
            url.replace("//", "//me:hunter2@"),
            url + "/x?password=hunter2",
            url + ";password=hunter2")) {
      assertThatThrownBy(() -> Store.connect(bad, Postgres.USER, null, null))
          .isInstanceOf(UserException.class)
          .hasMessageContaining("store.url")
          .hasMessageNotContaining("hunter2");
    }
    Postgres.execute(url, "UPDATE flyway_schema_history SET version = '999' WHERE version = '2'");

    assertThatThrownBy(() -> connect(url)).hasMessageContainingAll("newer wispsleep", "999");
  }

  @Test
  @Timeout(value = 10, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
  void aWriteThatNobodyReadsFails() throws IOException {
    try (ServerSocket deaf = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
        Socket socket = new TimedSockets.Factory().createSocket()) {
      socket.connect(deaf.getLocalSocketAddress());
      socket.setSoTimeout(200);

      assertThatThrownBy(() -> socket.getOutputStream().write(new byte[32 << 20]))
          .isInstanceOf(IOException.class);
    }
  }

  private static Store connect(String url) {
    return Store.connect(url, Postgres.USER, Postgres.PASSWORD, null);
  }
}
