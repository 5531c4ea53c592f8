package org.wispsleep.store;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.LongStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.wispsleep.testing.Api;
import org.wispsleep.testing.Postgres;
import org.wispsleep.timeline.Interval;
import org.wispsleep.timeline.Posture;
import org.wispsleep.timeline.PostureSpan;
import org.wispsleep.wisp.Epc;
import org.wispsleep.wisp.Read;

/** Stores in which release 0.1.0 dated a handover by a read from 2062. */
class HandoverRepairTest {
  private static final long HOUR = Hours.LENGTH;
  private static final long START = Api.time("2026-03-01T00:00:00Z");
  private static final long NOW = START + 100 * HOUR;
  private static final long STRAY = Api.time("2062-03-01T00:00:00Z");
  private static final Interval ALWAYS = Interval.ALWAYS;

  private String url;
  private Store store;

  @BeforeEach
  void misdate() {
    url = Postgres.server().newDatabase();
    store = Store.connect(url, Postgres.USER, Postgres.PASSWORD, null);
    tenancy("b1", "former", ALWAYS.start(), STRAY + 1);
    tenancy("b1", "next", STRAY + 1, ALWAYS.end());
    Postgres.execute(url, "INSERT INTO pending_repair VALUES ('handovers')");
    store.reads().add("b1", List.of(read(STRAY)).iterator(), () -> {});
    record(0);
    store
        .models()
        .save("former", new Models.Stored(ALWAYS.start(), START + 2 * HOUR, "model", "{}"));
  }

  @AfterEach
  void stop() {
    store.close();
  }

  @Test
  void theOnlyRestartSinceTheFormerUserWasSeenIsTheHandover() {
    record(50);
    store
        .labels()
        .add("former", new PostureSpan(START + 50 * HOUR, START + 51 * HOUR, Posture.LEFT));

    store.handovers().repair(NOW);

    assertThat(hoursOf("former")).containsExactly(0L, (STRAY - START) / HOUR);
    assertThat(hoursOf("next")).containsExactly(50L);
    assertThat(store.labels().of("next", ALWAYS)).hasSize(1);
    assertThat(store.handovers().unknown()).isEmpty();
  }

  @Test
  void readsThatMayBeEitherUsersAreNeithersUntilSomeoneSaysWhose() {
    LongStream.of(20, 30, 50, 60).forEach(this::record);
    store.tokens().add("next", "family", START + 40 * HOUR, "hash");
    store.hours().save("former", new Hours.Scored(START + 25 * HOUR, true, "pruned"));

    store.handovers().repair(NOW);

    assertThat(hoursOf("former")).containsExactly(0L, (STRAY - START) / HOUR);
    assertThat(hoursOf("next")).containsExactly(50L, 60L);
    assertThat(store.hours().scored("former", ALWAYS)).isEmpty();
    assertThat(store.handovers().unknown())
        .containsExactly(new Handovers.Unknown("b1", START + 2 * HOUR, START + 40 * HOUR));

    store.handovers().move("b1", NOW, handover -> START + 27 * HOUR);

    assertThat(hoursOf("former")).startsWith(0L, 20L);
    assertThat(hoursOf("next")).containsExactly(30L, 50L, 60L);
    assertThat(store.hours().scored("former", ALWAYS)).hasSize(1);
    assertThat(store.handovers().unknown()).isEmpty();
  }

  @Test
  void readsThatMayBeAUsersAreErasedWithThem() {
    LongStream.of(20, 50).forEach(this::record);
    store.handovers().repair(NOW);

    store.erase("next");

    assertThat(store.reads().blocks("b1", ALWAYS)).containsExactly(START);
    assertThat(store.handovers().unknown()).isEmpty();
  }

  @Test
  void theFormerUsersNextBedIsTheirsFromTheHandover() {
    tenancy("b2", "former", STRAY + 1, ALWAYS.end());
    record(50);

    store.handovers().repair(NOW);

    assertThat(store.tenancies().ofBed("b2").get(0).start()).isEqualTo(START + 50 * HOUR);
  }

  @Test
  void anUnknownTimeCanBeSetThoughTheFormerUserMovedToAnotherBed() {
    tenancy("b2", "former", STRAY + 1, ALWAYS.end());
    LongStream.of(20, 50).forEach(this::record);
    store.handovers().repair(NOW);

    assertThat(store.handovers().of("b1", NOW).orElseThrow().limits().end()).isEqualTo(NOW);
    store.handovers().move("b1", NOW, handover -> START + 27 * HOUR);

    assertThat(hoursOf("former")).containsExactly(0L, 20L);
    assertThat(hoursOf("next")).containsExactly(50L);
    assertThat(store.tenancies().ofBed("b2").get(0).start()).isEqualTo(START + 27 * HOUR);
  }

  @Test
  void itActsOnceSoAClockThatIsSetBackLaterChangesNothing() {
    record(50);
    store.handovers().repair(NOW);
    List<Tenancy> repaired = store.tenancies().all();

    store.handovers().repair(0);

    assertThat(store.tenancies().all()).isEqualTo(repaired);
  }

  private void tenancy(String bed, String user, long start, long end) {
    Postgres.execute(
        url,
        "INSERT INTO tenancy VALUES ('%s', '%s', 'UTC', %d, %d)".formatted(bed, user, start, end));
  }

  /** A minute of unbroken reads. */
  private void record(long hour) {
    store
        .reads()
        .add(
            "b1",
            LongStream.range(0, 60).mapToObj(i -> read(START + hour * HOUR + 1_000 * i)).iterator(),
            () -> {});
  }

  private Set<Long> hoursOf(String user) {
    Set<Long> hours = new TreeSet<>();
    store
        .tenancies()
        .readsOf(user)
        .forEach(
            part ->
                store
                    .reads()
                    .forEach(part.bed(), part, read -> hours.add((read.time() - START) / HOUR)));
    return hours;
  }

  private static Read read(long time) {
    return Read.of(time, Epc.wisp41(101, 500, 510, 600, 0));
  }
}
