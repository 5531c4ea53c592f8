package org.wispsleep.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.wispsleep.testing.Postgres;

/** The board, when the database is moved, restored or has its clock changed. */
class BoardTest {
  private static final Board.Bed BED = new Board.Bed("b1", "u1", "r1", "in bed");

  private final Postgres server = Postgres.server();
  private final String url = server.newDatabase();
  private String seen;

  @Test
  void ordersInADumpAreNeverGivenAgainAndAFailoverLosesNoNewOnes() throws IOException {
    Postgres.spendIds(url, 1_000);
    try (Store old = connect(url)) {
      post(old, "before the move");
    }
    Postgres second = Postgres.another();
    String moved = server.copy(url, second);
    try (Store sender = connect(moved);
        Store receiver = connect(moved)) {
      assertThat(news(receiver)).isEmpty();
      assertThat(news(receiver)).isEmpty();
      long ahead =
          Long.parseLong(Postgres.select(moved, "SELECT xact - txid_current() FROM notice"));
      assertThat(ahead).isPositive();
      Postgres.spendIds(moved, (int) ahead + 10);
      post(sender, "after the move");
      assertThat(news(receiver)).containsExactly("after the move");

      second.takeBaseBackup();
      Postgres.spendIds(moved, 100);
      post(sender, "lost in the failover");
      assertThat(news(receiver)).containsExactly("lost in the failover");
      second.failOver();
      await().ignoreExceptions().untilAsserted(() -> post(sender, "after the failover"));
      Postgres.spendIds(moved, 200);

      assertThat(await().ignoreExceptions().until(() -> news(receiver), any -> true))
          .containsExactly("after the failover");
      assertThat(news(receiver)).isEmpty();
    } finally {
      second.stop();
    }
  }

  @Test
  void aLookThatIsRepeatedGivesItsNoticesAgain() {
    try (Store sender = connect(url);
        Store receiver = connect(url)) {
      news(receiver);
      post(sender, "order");
      assertThat(board(receiver).look(seen, false).notices()).hasSize(1);

      assertThat(news(receiver)).containsExactly("order");
      assertThat(news(receiver)).isEmpty();
    }
  }

  @Test
  void afterARestoreUnderARunningOwnerItsBedsArePublishedAgain() throws IOException {
    try (Store owner = connect(url);
        Store peer = connect(url)) {
      Postgres.execute(url, "INSERT INTO reader_owner VALUES ('r1', 'an earlier instance')");
      post(owner, "in the dump");
      String dump = server.dump(url);
      Postgres.execute(url, "DELETE FROM reader_owner");
      try (ReaderLocks locks = board(owner).locks(List.of("r1"))) {
        locks.renew();
        board(owner).publish(List.of(BED));
        news(peer);

        server.load(dump, url);

        assertThatThrownBy(() -> board(owner).publish(List.of()))
            .hasMessageContaining("earlier state");
        board(owner).publish(List.of(BED));
        Board.News news = board(peer).look(seen, false);
        assertThat(news.beds()).extracting(Board.Published::status).containsExactly("in bed");
        assertThat(news.notices()).isEmpty();
      }
    }
  }

  @Test
  void aClockThatJumpsAheadRetiresNoBedOfALivingInstance() {
    try (Store owner = connect(url);
        Store peer = connect(url);
        ReaderLocks locks = board(owner).locks(List.of("r1"))) {
      locks.renew();
      board(owner).publish(List.of(BED));
      Postgres.execute(url, "UPDATE instance SET beat_ms = beat_ms - 2 * 86400000");

      assertThat(board(peer).retire(List.of(), List.of(), 1)).isFalse();
    }
  }

  private List<String> news(Store store) {
    Board.News news = board(store).look(seen, false);
    seen = news.seen();
    return news.notices().stream().map(Board.Notice::body).toList();
  }

  private static void post(Store store, String body) {
    board(store)
        .post(List.of(new Board.Notice("ERASED", "b1", "", body)), notice -> Duration.ofDays(7));
  }

  private static Board board(Store store) {
    return store.board().orElseThrow();
  }

  private static Store connect(String url) {
    return Store.connect(url, Postgres.USER, Postgres.PASSWORD, null);
  }
}
