package org.wispsleep.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.wispsleep.alert.Alert;
import org.wispsleep.alert.Trigger;
import org.wispsleep.timeline.Interval;
import org.wispsleep.timeline.Posture;
import org.wispsleep.timeline.PostureSpan;
import org.wispsleep.timeline.Span;
import org.wispsleep.wisp.Epc;
import org.wispsleep.wisp.Read;

/** What the store does on every engine. */
abstract class StoreContract {
  private static final long START = 490_000 * Hours.LENGTH;
  private static final long MINUTE = 60_000;
  private static final ZoneId ZONE = ZoneId.of("Europe/Berlin");
  private static final LocalDate DATE = LocalDate.of(2026, 3, 4);
  private static final Interval ALWAYS = Interval.ALWAYS;

  @TempDir Path folder;
  Store store;

  /** Opens a new, empty store. */
  abstract Store open();

  @BeforeEach
  void start() {
    store = open();
    store
        .tenancies()
        .assign(List.of(Tenancy.open("b1", "u1", ZONE), Tenancy.open("b2", "u2", ZONE)));
  }

  @AfterEach
  void stop() {
    store.close();
  }

  @Test
  void readsAreJournalledPackedOnceFoundByRangeAndPruned() {
    JournalEntry entry = new JournalEntry("b1", reads(0, 12));
    store.reads().journal(List.of(entry, entry, new JournalEntry("b2", reads(0, 1))));
    assertThat(store.reads().hasJournal("b1", START)).isFalse();
    assertThat(store.reads().hasJournal("b1", START + 1)).isTrue();

    store.reads().pack("b1", Long.MAX_VALUE);

    assertThat(store.reads().hasJournal("b1", Long.MAX_VALUE)).isFalse();
    assertThat(store.reads().add("b1", reads(10, 20).iterator(), () -> {})).isEqualTo(8);
    assertThat(stored(store, "b1", ALWAYS)).isEqualTo(reads(0, 20));
    assertThat(stored(store, "b1", minutes(3, 7))).isEqualTo(reads(3, 7));
    assertThat(store.reads().any("b1", minutes(20, 30))).isFalse();

    store.reads().prune("b1", minutes(0, 15), List.of(minutes(11, 12)));

    assertThat(stored(store, "b1", ALWAYS)).isEqualTo(reads(10, 20));
  }

  @Test
  void aFailedTransactionLeavesNothing() {
    Runnable failure =
        () -> {
          throw new IllegalStateException("cut off");
        };

    assertThatThrownBy(() -> store.reads().add("b1", reads(0, 9).iterator(), failure))
        .hasMessage("cut off");

    assertThat(stored(store, "b1", ALWAYS)).isEmpty();
  }

  @Test
  void aNewTenancyBeginsWhenTheBedChangesHands() {
    store.reads().add("b1", reads(0, 2).iterator(), () -> {});

    store.tenancies().assign(List.of(Tenancy.open("b1", "u3", ZONE)), START + 5 * MINUTE);

    assertThat(store.tenancies().ofBed("b1"))
        .containsExactly(
            new Tenancy("b1", "u1", ZONE, ALWAYS.start(), START + 5 * MINUTE),
            new Tenancy("b1", "u3", ZONE, START + 5 * MINUTE, ALWAYS.end()));
  }

  @Test
  void labelsModelsHoursNightsAndTokensComeBack() {
    fill("b1", "u1", 1);
    store.hours().clear(store.hours().stale("u1", ALWAYS, 100));
    assertThat(store.hours().usersStaleBefore(Long.MAX_VALUE)).isEmpty();
    Models.Stored newer = new Models.Stored(START, 2, "newer", "{}");
    store.models().save("u1", newer);

    assertThat(store.models().of("u1")).hasSize(2).endsWith(newer);
    assertThat(store.hours().stale("u1", ALWAYS, 100)).extracting("hour").containsExactly(START);
    assertThat(store.hours().scored("u1", ALWAYS))
        .containsExactly(new Hours.Scored(START, false, "Zoë"));
    assertThat(store.nights().summaries("u1", DATE, DATE))
        .containsExactly(new StoredNights.Part(DATE, ZONE, "summary"));
    assertThat(store.nights().timelines("u1", DATE.plusDays(1), DATE.plusDays(9))).isEmpty();
    assertThat(store.labels().of("u1", minutes(1, 2))).isEmpty();
    long label = store.labels().of("u1", minutes(0, 1)).get(0).id();
    assertThat(store.labels().delete("u2", label)).isFalse();
    assertThat(store.labels().delete("u1", label)).isTrue();
    assertThat(store.tokens().delete("u1", store.tokens().withHash("hash u1").orElseThrow().id()))
        .isTrue();
    assertThat(store.tokens().of("u1")).isEmpty();
  }

  @Test
  void labelsAndRecordingsAreMeasuredBeforeMoreAreTaken() {
    fill("b1", "u1", 1);

    store.labels().checkRoom("u1", 29_999);

    assertThatThrownBy(() -> store.labels().checkRoom("u1", 30_000))
        .hasMessageContaining("30001 labels");
    assertThat(store.recordings().length("u1", ALWAYS)).isEqualTo("tracks".length());
    assertThat(store.recordings().length("u1", minutes(5, 6))).isZero();
  }

  @Test
  void longTimelinesComeBackWholeAndLeaveNothingBehind() {
    String timeline =
        IntStream.range(0, 100_000).mapToObj(i -> i + "🛏").collect(Collectors.joining());
    var entry = new StoredRecordings.Entry(0, "u9", ZONE, "audio", START, START + MINUTE, 0);
    long id = store.recordings().add(entry, timeline);
    store.nights().save("u9", DATE, ZONE, "summary", "entry", timeline + timeline);
    store.nights().save("u9", DATE, ZONE, "summary", "entry", timeline);
    store.nights().save("u9", DATE.plusDays(1), ZONE, "summary", "entry", "next");

    assertThat(store.recordings().timeline(id)).isEqualTo(timeline);
    assertThat(store.nights().timelines("u9", DATE, DATE.plusDays(1)))
        .extracting(StoredNights.Part::json)
        .containsExactly(timeline, "next");

    store.recordings().delete(id);
    store.nights().delete("u9", DATE);
    store.nights().delete("u9", DATE.plusDays(1));

    assertThat(store.holds("u9")).isFalse();
  }

  @Test
  void alertsAreAcknowledgedOnceAndMessagesKeptOnce() {
    fill("b1", "u1", 1);
    fill("b2", "u2", 2);
    StoredAlerts alerts = store.alerts();

    assertThat(List.of(alerts.acknowledge(1, 5), alerts.acknowledge(1, 6)))
        .containsExactly(true, false);
    alerts.close(1, 7);
    alerts.remember("b1", "later");
    alerts.post(alerts.outbox().get(0));
    alerts.withdraw(alerts.outbox().get(1));

    assertThat(alerts.list("u1", ALWAYS, false, 9))
        .containsExactly(alert("b1", "u1", 1).acknowledgedAt(5).closedAt(7));
    assertThat(alerts.list(null, ALWAYS, true, 9)).containsExactly(alert("b2", "u2", 2));
    assertThat(alerts.memory("b1")).contains("later");
    assertThat(alerts.outbox()).extracting("bed").containsExactly("b1");
  }

  @Test
  void erasingAUserLeavesTheOthers() {
    fill("b1", "u1", 1);
    fill("b2", "u2", 2);
    List<List<?>> other = everything(store, "b2", "u2");

    store.erase("u1");

    assertThat(everything(store, "b1", "u1")).allMatch(List::isEmpty);
    assertThat(store.alerts().memory("b1")).isEmpty();
    assertThat(store.alerts().memory("b2")).isPresent();
    assertThat(everything(store, "b2", "u2")).isEqualTo(other).noneMatch(List::isEmpty);
  }

  @Test
  void aBackupMovesEverythingToTheEmbeddedEngineAndBack() throws IOException {
    fill("b1", "u1", 1);
    try (Store embedded = Store.open(folder.resolve("between"));
        Store back = open()) {
      embedded.restore(backup(store));
      back.restore(backup(embedded));

      assertThat(everything(back, "b1", "u1"))
          .isEqualTo(everything(embedded, "b1", "u1"))
          .isEqualTo(everything(store, "b1", "u1"));
      assertThat(back.alerts().memory("b1")).contains("memory");
      assertThat(back.tokens().add("u1", "next", 1, "next").id()).isEqualTo(2);
      assertThatThrownBy(() -> back.restore(backup(store))).hasMessageContaining("holds data");
    }
  }

  private BackupFile backup(Store from) throws IOException {
    Path file = folder.resolve("backup.gz");
    try (OutputStream out = Files.newOutputStream(file)) {
      from.backup(out);
    }
    return BackupFile.check(file);
  }

  private void fill(String bed, String user, long id) {
    store.reads().add(bed, reads(0, 9).iterator(), () -> {});
    store.reads().journal(List.of(new JournalEntry(bed, reads(9, 11))));
    store.labels().add(user, new PostureSpan(START, START + MINUTE, Posture.LEFT));
    store.models().save(user, new Models.Stored(ALWAYS.start(), 1, "model", "{}"));
    store.hours().save(user, new Hours.Scored(START, false, "Zoë"));
    store.nights().save(user, DATE, ZONE, "summary", "entry", "timeline");
    store.tokens().add(user, "family", 1, "hash " + user);
    store
        .recordings()
        .add(new StoredRecordings.Entry(0, user, ZONE, "ecg", START, START + MINUTE, 5), "tracks");
    store.alerts().open(alert(bed, user, id), "key");
    store.alerts().remember(bed, "memory");
    store.alerts().post(new StoredAlerts.Message("m" + id, "target", bed, user, id, "{}"));
  }

  private static List<List<?>> everything(Store store, String bed, String user) {
    store.reads().pack(bed, Long.MAX_VALUE);
    return List.of(
        stored(store, bed, ALWAYS),
        store.tenancies().ofUser(user),
        store.labels().of(user, ALWAYS),
        store.models().of(user),
        store.hours().scored(user, ALWAYS),
        store.hours().stale(user, ALWAYS, 100).stream().map(Hours.Stale::hour).toList(),
        store.nights().timelines(user, DATE, DATE),
        store.nights().entries(user, DATE, DATE),
        store.tokens().of(user),
        store.recordings().of(user, ALWAYS).stream()
            .map(entry -> List.of(entry, store.recordings().timeline(entry.id())))
            .toList(),
        store.alerts().list(user, ALWAYS, false, 9),
        store.alerts().outbox().stream().filter(message -> message.bed().equals(bed)).toList());
  }

  private static Alert alert(String bed, String user, long id) {
    return new Alert(id, bed, user, Trigger.LEFT_BED, "Left the bed", START, null, null);
  }

  private static List<Read> stored(Store store, String bed, Span span) {
    List<Read> reads = new ArrayList<>();
    store.reads().forEach(bed, span, reads::add);
    return reads;
  }

  /** One read a minute. */
  private static List<Read> reads(int from, int to) {
    return IntStream.range(from, to)
        .mapToObj(
            minute -> Read.of(START + minute * MINUTE, Epc.wisp41(101, 500, 510, 600, minute)))
        .toList();
  }

  private static Interval minutes(int from, int to) {
    return new Interval(START + from * MINUTE, START + to * MINUTE);
  }
}
