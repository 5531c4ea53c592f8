package org.wispsleep.http;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.wispsleep.cli.TestService;
import org.wispsleep.monitor.Archive;
import org.wispsleep.simulator.mattress.Script;
import org.wispsleep.simulator.mattress.Scripts;
import org.wispsleep.testing.Api;
import org.wispsleep.testing.SettableClock;
import org.wispsleep.testing.Simulated;
import org.wispsleep.timeline.Posture;
import org.wispsleep.timeline.PostureSpan;
import org.wispsleep.timeline.Span;
import org.wispsleep.wisp.Epc;
import org.wispsleep.wisp.Read;

/** Whose a read is, when a bed changes hands. */
class HandoverTest {
  private static final String U2 = TestService.SETTINGS.replace("u1", "u2");
  private static final String MOVED =
      TestService.SETTINGS.replace("bed1", "bed2")
          + "  - {id: bed1, user: u2, zone: Europe/Berlin, reader: bedroom, tags: [7]}\n";

  @TempDir Path folder;
  private final SettableClock clock = new SettableClock("2026-03-06T12:00:00Z");
  private TestService service;

  @BeforeEach
  void start() {
    service = new TestService(folder, TestService.SETTINGS, clock);
    Simulated.train(service.api());
  }

  @AfterEach
  void stop() {
    service.close();
  }

  @Test
  void aTimeFarInTheFutureIsRefusedWithItsLine() {
    List<String> rows =
        new ArrayList<>(
            Simulated.csv(Simulated.shortNight("2026-03-04")).lines().limit(50).toList());
    rows.set(20, rows.get(20).replace("2026-", "2062-"));

    assertThat(service.api().post("beds/bed1/reads", String.join("\n", rows)).problem(400))
        .contains("line 21", "2062", "future");
    assertThat(
            service
                .api()
                .post(
                    "users/u1/recordings?sensor=epochs",
                    "time,activity\n2062-03-04T23:00:00Z,1\n2062-03-04T23:00:30Z,1\n")
                .problem(400))
        .contains("line 2", "future");
  }

  @Test
  void readsDatedAheadStayWithTheirUserAndTakeNoNightFromTheNext() {
    importNight("2026-03-09");
    service.restart(U2);
    Script training = Scripts.training(2, Api.time("2026-03-07T15:00:00Z"), 1);
    service.api().post("beds/bed1/reads", Simulated.csv(Simulated.MATTRESS, training, true)).json();
    service.api().post("users/u2/model", "{}").json();
    service.api().post("users/u1/model", "{}").json();

    assertThat(dates("u1")).containsExactly("2026-03-01", "2026-03-09");
    assertThat(dates("u2")).containsExactly("2026-03-07");
    assertThat(service.api().get("beds/bed1/reads").text()).contains("2026-03-07T", "2026-03-10T");

    service.api().delete("users/u1");

    assertThat(service.api().get("beds/bed1/reads").text())
        .contains("2026-03-07T")
        .doesNotContain("2026-03-10T", "2026-03-01T");
  }

  @Test
  void anOldRecordingImportedLaterGoesToWhoeverHadTheBedThen() {
    service.restart(U2);

    assertThat(importNight("2026-03-04").get("users").toString()).isEqualTo("[\"u1\"]");
    assertThat(dates("u1")).containsExactly("2026-03-01", "2026-03-04");

    service.api().put("beds/bed1/handover", "{'time': '2026-03-03T12:00:00Z'}").json();

    assertThat(dates("u1")).containsExactly("2026-03-01");
    assertThat(importNight("2026-03-04").get("users").toString()).isEqualTo("[\"u2\"]");
    assertThat(
            service
                .api()
                .put("beds/bed1/handover", "{'time': '2026-04-01T12:00:00Z'}")
                .problem(400))
        .contains("between");
  }

  @Test
  void readsAfterAnErasureDoNotPassToTheNextUser() {
    service.api().delete("users/u1");
    service.replay(Simulated.MATTRESS.reads(Simulated.shortNight("2026-03-04")));
    service.restart(U2);
    String token =
        service.requireToken("secret").post("users/u2/tokens", "{}").json().get("token").asText();

    assertThat(service.api().with("Authorization", "Bearer " + token).get("beds/bed1/reads").text())
        .hasLineCount(1);
  }

  @Test
  void aUserWhoMovesToANewBedCanImportWhatFollowsTheirLastRead() {
    service.restart(TestService.SETTINGS.replace("bed1", "bed2"));

    service.api().post("beds/bed2/reads", Simulated.csv(Simulated.shortNight("2026-03-04"))).json();

    assertThat(dates("u1")).containsExactly("2026-03-01", "2026-03-04");
  }

  @Test
  void aBedWhoseUserMovedToAnotherCanBeHandedOverAfterTheirLastRead() {
    service.restart(MOVED);

    service.api().put("beds/bed1/handover", "{'time': '2026-03-03T12:00:00Z'}").json();

    String row = "time,epc\n2026-03-04T23:00:00Z," + Epc.wisp41(7, 500, 500, 600, 0) + "\n";
    assertThat(service.api().post("beds/bed1/reads", row).json().get("users").toString())
        .isEqualTo("[\"u2\"]");
  }

  @Test
  void anEarlierHandoverTakesNoLabelsFromTheFormerUsersNextBed() {
    service.restart(MOVED);
    Script training = Scripts.training(2, Api.time("2026-03-03T15:00:00Z"), 1);
    service.api().post("beds/bed2/reads", Simulated.csv(Simulated.MATTRESS, training, true)).json();
    JsonNode labels = service.api().get("users/u1/labels?from=2026-03-03").json();

    service.api().put("beds/bed1/handover", "{'time': '2026-02-01T12:00:00Z'}").json();

    assertThat(labels).isNotEmpty();
    assertThat(service.api().get("users/u1/labels?from=2026-03-03").json()).isEqualTo(labels);
  }

  @Test
  void aLaterHandoverKeepsTheReadsThatWereDatedAhead() {
    importNight("2026-03-09");
    service.restart(U2);
    clock.set("2026-03-12T12:00:00Z");

    service.api().put("beds/bed1/handover", "{'time': '2026-03-11T12:00:00Z'}").json();

    assertThat(dates("u1")).containsExactly("2026-03-01", "2026-03-09");
    assertThat(service.api().get("beds/bed1/reads").text()).contains("2026-03-10T");
  }

  @Test
  void aLaterHandoverLeavesNoReadsToNobodyAndGivesNoneToAThirdUser() {
    service.restart(U2);
    clock.set("2026-03-08T12:00:00Z");
    importNight("2026-03-07");
    service.restart(U2.replace("u2", "u3"));
    clock.set("2026-03-12T12:00:00Z");
    importNight("2026-03-09");

    for (String erased : List.of("u2", "u1")) {
      service.api().delete("users/" + erased);

      assertThat(
              service
                  .api()
                  .put("beds/bed1/handover", "{'time': '2026-03-11T12:00:00Z'}")
                  .problem(400))
          .contains("and 2026-03-10T00:00", "to nobody");
    }
  }

  @Test
  void readsDatedAheadCanBeTrainedOnAndScoredAfterTheHandover() {
    service.api().delete("users/u1");
    Script training = Scripts.training(2, Api.time("2026-03-07T15:00:00Z"), 1);
    service.api().post("beds/bed1/reads", Simulated.csv(Simulated.MATTRESS, training, true)).json();
    importNight("2026-03-09");
    assertThat(dates("u1")).isEmpty();
    service.restart(U2);

    service.api().post("users/u1/model", "{}").json();

    assertThat(dates("u1")).containsExactly("2026-03-07", "2026-03-09");
  }

  @Test
  void readsDatedAheadAreExportedOnceThoughTheirUserHadTheBedTwice() {
    importNight("2026-03-09");
    long lines = service.api().get("beds/bed1/reads").text().lines().count();

    for (String settings : List.of(U2, TestService.SETTINGS, U2)) {
      service.restart(settings);
    }

    assertThat(service.api().get("beds/bed1/reads").text().lines().count()).isEqualTo(lines);
  }

  @Test
  void anImportThatAnErasureOvertakesLeavesNothingOfThatUser() {
    service.restart(U2);
    long time = Api.time("2026-03-04T23:00:00Z");
    AtomicBoolean erased = new AtomicBoolean();
    // The import measures its span against the tenancies, and then waits for its turn.
    Span erasingOnceChecked =
        new Span() {
          @Override
          public long start() {
            return time;
          }

          @Override
          public long end() {
            return time + 1;
          }

          @Override
          public long overlap(Span other) {
            if (!erased.getAndSet(true)) {
              service.monitor().erase("u1");
            }
            return Span.super.overlap(other);
          }
        };
    List<Read> reads = List.of(Read.of(time, Epc.wisp41(101, 500, 500, 600, 0)));
    List<PostureSpan> labels = List.of(new PostureSpan(time, time + 1, Posture.LEFT));
    Archive archive = service.monitor().archive();

    assertThatThrownBy(() -> archive.add("bed1", erasingOnceChecked, reads.iterator(), labels))
        .hasMessageContaining("send it again");

    assertThat(archive.hasReads("bed1", erasingOnceChecked)).isFalse();
    service.api().get("users/u1/labels").problem(404);
  }

  private JsonNode importNight(String date) {
    return service.api().post("beds/bed1/reads", Simulated.csv(Simulated.shortNight(date))).json();
  }

  private List<String> dates(String user) {
    return service.api().get("users/" + user + "/nights").json().findValuesAsText("date");
  }
}
