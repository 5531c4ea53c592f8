package org.wispsleep.alerting;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.wispsleep.alert.BedMemory;
import org.wispsleep.cli.TestService;
import org.wispsleep.format.json.Json;
import org.wispsleep.settings.BedSettings;
import org.wispsleep.settings.Settings;
import org.wispsleep.testing.Api;
import org.wispsleep.timeline.LiveState;
import org.wispsleep.timeline.LiveState.Reason;
import org.wispsleep.timeline.Posture;
import org.wispsleep.timeline.Presence;

/** A bed's rules on a clock of the test's own, with a restart wherever the test asks. */
class UnwatchedTest {
  private static final long START = Api.time("2026-03-04T23:00:00Z");

  private final List<String> changes = new ArrayList<>();
  private BedSettings bed;
  private BedAlerts alerts;
  private String stored = RuleMemory.BLANK.toJson();
  private long now = START;

  @Test
  void tagsThatAnswerOnlyNowAndThenOpenItThoughSilentNeverDoes() {
    watch("{rule: silent}");

    for (int round = 0; round < 4; round++) {
      unknown(Reason.STARTING, 10);
      unknown(Reason.SILENT, 20);
    }

    assertThat(changes).singleElement().asString().contains("unwatched opened", "too seldom");
  }

  @Test
  void theEndOfALongSilenceOpensNothingMore() {
    watch("{rule: silent, minutes: 10}");

    unknown(Reason.SILENT, 300);
    unknown(Reason.STARTING, 4);
    known(10);

    assertThat(changes).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {"{rule: left-bed}|1", "{rule: left-bed, hours: 08:00-10:00}|0"})
  void silenceOutsideItsHoursCountsWhileAnotherRuleIsOn(String other, int opened) {
    watch("{rule: silent, hours: 08:00-10:00}, " + other);

    unknown(Reason.SILENT, 120);

    assertThat(changes).hasSize(opened);
  }

  @Test
  void aLastingNewReasonGetsItsOwnRemedy() {
    watch("{rule: left-bed}");

    unknown(Reason.SILENT, 70);
    unknown(Reason.RETRAIN, 30);
    assertThat(changes).hasSize(1);
    unknown(Reason.RETRAIN, 40);
    known(1);

    assertThat(changes).hasSize(4).element(2).asString().contains("opened", "train again");
  }

  @Test
  void theMinuteRunsOnAcrossCrashesButNotAcrossALongStop() {
    watch("{rule: left-bed}");
    unknown(Reason.UNTRAINED, 40);
    now += Duration.ofHours(1).toMillis();
    restart();
    unknown(Reason.UNTRAINED, 40);
    assertThat(changes).isEmpty();

    restart();
    unknown(Reason.UNTRAINED, 21);

    assertThat(changes).hasSize(1);
  }

  @Test
  void itsOwnRuleSetsAnotherTime() {
    watch("{rule: left-bed}, {rule: unwatched, minutes: 5}");

    unknown(Reason.UNTRAINED, 290);
    assertThat(changes).isEmpty();
    unknown(Reason.UNTRAINED, 20);

    assertThat(changes).hasSize(1);
  }

  @Test
  void restlessnessRunsOnAcrossACrash() {
    watch("{rule: restless, minutes: 3}");
    LiveState moving = new LiveState(Presence.IN_BED, Posture.LEFT, START, true, START, null);

    see(moving, 120);
    restart();
    see(moving, 65);

    assertThat(changes).singleElement().asString().startsWith("restless opened");
  }

  @Test
  void aMemoryOfTheFirstReleaseIsReadAndADamagedOneIsBlank() {
    BedMemory memory = new BedMemory(Posture.LEFT, 1, Posture.EMPTY, 2, false, 3, 4, 5);

    assertThat(RuleMemory.parse(Json.write(memory))).isEqualTo(new RuleMemory(memory, null));
    assertThat(RuleMemory.parse("{")).isEqualTo(RuleMemory.BLANK);
  }

  private void watch(String rules) {
    String yaml = TestService.SETTINGS.replace("PORT", "1") + "    alerts: [" + rules + "]";
    bed = Settings.parse(yaml, Path.of("")).beds().get(0);
    restart();
  }

  private void restart() {
    alerts =
        new BedAlerts(
            bed,
            RuleMemory.parse(stored),
            memory -> stored = memory.toJson(),
            update ->
                changes.add(
                    update.alert().rule() + " " + update.change() + " " + update.alert().message()),
            now);
  }

  private void unknown(Reason reason, int seconds) {
    see(LiveState.unknown(now, reason), seconds);
  }

  private void known(int seconds) {
    see(new LiveState(Presence.IN_BED, Posture.LEFT, now, false, now, null), seconds);
  }

  private void see(LiveState state, int seconds) {
    for (int second = 0; second < seconds; second++, now += 1_000) {
      alerts.see(state, now);
    }
  }
}
