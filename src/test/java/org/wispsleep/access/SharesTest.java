package org.wispsleep.access;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.EnumSet;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Semaphore;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SharesTest {
  private static final long HEAP = 64 << 20;
  private static final Principal FIRST = Principal.ofToken(1, "u1");
  private static final Principal SECOND = Principal.ofToken(2, "u1");
  private static final Principal OTHER = Principal.ofToken(3, "u2");

  private final Shares shares = new Shares(HEAP);

  @Test
  void noNumberOfTokensTakesThePlaceOfTheAdministratorOrOfHealth() {
    for (Load load : EnumSet.complementOf(EnumSet.of(Load.STREAM))) {
      IntStream.range(0, 200).forEach(id -> enter(Principal.ofToken(id, "u" + id), load, 5));

      assertThat(shares.enter(Principal.ADMINISTRATOR, load)).isCompleted();
    }
    assertThat(shares.enter(Principal.ANONYMOUS, Load.LIGHT)).isCompleted();
  }

  @Test
  void lightRequestsPassHeavyOnesWhichWaitTheirTurn() {
    List<CompletableFuture<Turn>> heavy = enter(Principal.ADMINISTRATOR, Load.HEAVY, 300);

    assertThat(heavy).filteredOn(CompletableFuture::isDone).hasSize(1);
    assertThat(shares.enter(Principal.ADMINISTRATOR, Load.LIGHT)).isCompleted();
    assertThat(shares.enter(Principal.ADMINISTRATOR, Load.URGENT)).isCompleted();
    heavy.forEach(SharesTest::finish);
  }

  @Test
  void usersTakeTurnsAndSoDoTheTokensOfOneUser() {
    List<CompletableFuture<Turn>> first = enter(FIRST, Load.HEAVY, 30);
    CompletableFuture<Turn> second = shares.enter(SECOND, Load.HEAVY);
    CompletableFuture<Turn> other = shares.enter(OTHER, Load.HEAVY);

    finish(first.get(0));
    finish(first.get(1));
    finish(other);
    finish(second);
    assertThat(first.get(2)).isCompleted();
  }

  @Test
  void answersLeftUnreadHoldUpOnlyTheirOwnToken() {
    List<CompletableFuture<Turn>> unread = enter(FIRST, Load.HEAVY, 3);
    unread.get(0).join().worked();
    unread.get(1).join().worked();

    assertThat(unread.get(2)).isNotDone();
    finish(shares.enter(SECOND, Load.HEAVY));
    unread.get(0).join().close();
    assertThat(unread.get(2)).isCompleted();
  }

  @Test
  void aFullQueueRefusesOnlyThoseWhoFilledIt() {
    assertThatThrownBy(enter(FIRST, Load.HEAVY, 100).get(99)::join)
        .cause()
        .isInstanceOfSatisfying(Busy.class, busy -> assertThat(busy.ownShare()).isTrue());
    IntStream.range(10, 20).forEach(id -> enter(Principal.ofToken(id, "u1"), Load.HEAVY, 100));

    assertThat(shares.enter(OTHER, Load.HEAVY)).isNotDone();
    assertThat(shares.enter(SECOND, Load.HEAVY)).isNotDone();
    assertThat(shares.enter(FIRST, Load.LIGHT)).isCompleted();
  }

  @Test
  void aWaitEndsAfterItsTimeAndLeavesNoTurnTaken() {
    TurnQueue queue =
        new TurnQueue(new TurnQueue.Limits(1, 1, 1, 9, 9, Duration.ofMillis(20)), new Semaphore(0));
    CompletableFuture<Turn> running = queue.enter(FIRST);

    assertThatThrownBy(queue.enter(OTHER)::join).hasCauseInstanceOf(Busy.class);
    finish(running);
    assertThat(queue.enter(OTHER)).isCompleted();
  }

  @Test
  void whenAllStreamsAreTakenTheUserWithTheMostGivesOneUp() {
    StreamShares<String> streams = new StreamShares<>(HEAP);
    streams.add(OTHER, "other");
    streams.add(Principal.ADMINISTRATOR, "administrator");
    for (int i = 0; i < 2_000; i++) {
      streams.add(Principal.ofToken(10 + i % 50, "u1"), "flood " + i);
    }

    assertThat(streams.add(Principal.ofToken(4, "u3"), "new").orElseThrow()).startsWith("flood");
    assertThat(streams.all()).contains("other", "administrator", "new").hasSizeLessThan(300);
  }

  @Test
  void aUsersOnlyStreamIsNeverTakenForAnother() {
    StreamShares<Integer> streams = new StreamShares<>(HEAP);

    assertThatThrownBy(
            () ->
                IntStream.range(0, 1_000)
                    .forEach(
                        id ->
                            assertThat(streams.add(Principal.ofToken(id, "u" + id), id)).isEmpty()))
        .isInstanceOf(Busy.class);
    assertThat(streams.add(Principal.ofToken(7, "u7"), -7)).contains(7);
  }

  private List<CompletableFuture<Turn>> enter(Principal who, Load load, int times) {
    return IntStream.range(0, times).mapToObj(i -> shares.enter(who, load)).toList();
  }

  private static void finish(CompletableFuture<Turn> turn) {
    assertThat(turn).isCompleted();
    turn.join().worked();
    turn.join().close();
  }
}
