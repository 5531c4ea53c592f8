package org.wispsleep.alert;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.wispsleep.format.table.Postures;
import org.wispsleep.timeline.LiveState;
import org.wispsleep.timeline.Posture;

class AlertRuleTest {
  private static final ZoneId ZONE = ZoneId.of("Europe/Berlin");
  private static final ActiveHours NIGHT = new ActiveHours(LocalTime.of(22, 0), LocalTime.of(6, 0));

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "LEFT_BED     |   0 | 21:00 left, 23:00 empty, 23:10 left                | 23:00 23:10",
        "LEFT_BED     |   0 | 20:00 left, 21:00 empty, 23:00 left                | ''",
        "LEFT_BED     |   0 | 22:30 empty, 23:00 left                            | ''",
        "LEFT_BED     |   0 | 23:00 left, 05:30 empty                            | 05:30 06:00",
        "LEFT_BED     |   0 | 23:00 left, 01:00 silent, 01:30 left               | ''",
        "LEFT_BED     |   0 | 23:00 left, 01:00 empty, 01:05 silent, 02:00 left  | 01:00 02:00",
        "NOT_BACK     |  15 | 23:00 left, 01:00 empty, 01:14 left                | ''",
        "NOT_BACK     |  15 | 23:00 left, 01:00 empty, 01:05 silent, 01:40 left  | 01:15 01:40",
        "SITTING_UP   |   0 | 22:10 empty, 22:30 sitting, 23:00 left, 03:00 sitting, 03:02 empty |"
            + " 03:00 03:02",
        "SAME_POSTURE | 120 | 23:00 left, 00:00 silent, 00:05 left, 02:00 right, 03:00 empty |"
            + " 01:00 02:00",
        "SAME_POSTURE | 120 | 23:00 left, 00:00 silent, 01:00 left, 04:00 empty  | 03:00 04:00",
        "SUPINE       |  30 | 23:00 left, 01:00 supine, 02:00 prone              | 01:30 02:00",
        "RESTLESS     |   3 | 23:00 left, 01:00 moving, 01:02 left, 02:00 moving, 02:10 left |"
            + " 02:03 02:11",
        "SILENT       |   2 | 23:00 left, 01:00 silent, 01:01 left, 02:00 silent, 03:00 left |"
            + " 02:02 03:00"
      })
  void opensAndClosesOnce(Trigger trigger, int minutes, String night, String expected) {
    AlertRule rule = new AlertRule(trigger, Duration.ofMinutes(minutes), NIGHT);
    Map<String, String> changes =
        Arrays.stream(night.split(", "))
            .collect(Collectors.toMap(step -> step.substring(0, 5), step -> step.substring(6)));
    List<String> flips = new ArrayList<>();
    BedMemory memory = BedMemory.BLANK;
    LiveState state = LiveState.unknown(0, LiveState.Reason.STARTING);
    ZonedDateTime start = LocalDateTime.parse("2026-03-04T20:00").atZone(ZONE);
    for (ZonedDateTime time = start;
        time.isBefore(start.plusHours(30));
        time = time.plusMinutes(1)) {
      long now = time.toInstant().toEpochMilli();
      String change = changes.remove(time.toLocalTime().toString());
      state = change == null ? state : stateOf(change, state, now);
      memory = memory.after(state, now);
      if (rule.judge(state, memory, now, ZONE)
          == (flips.size() % 2 == 0 ? AlertRule.Verdict.OPEN : AlertRule.Verdict.CLOSE)) {
        flips.add(time.toLocalTime().toString());
      }
    }

    assertThat(String.join(" ", flips)).isEqualTo(expected);
  }

  @Test
  void aClockThatIsSetBackNeitherClosesAnAlertNorDelaysOne() {
    AlertRule rule = new AlertRule(Trigger.NOT_BACK, Duration.ofMinutes(15), ActiveHours.ALL_DAY);
    long hour = Duration.ofHours(1).toMillis();
    long left = 100 * hour;
    LiveState out = stateOf("empty", null, left);
    BedMemory memory =
        BedMemory.BLANK.after(stateOf("left", null, left - 1), left - 1).after(out, left);
    BedMemory early = memory.after(out, left + hour / 6).after(out, left - hour);
    BedMemory late = memory.after(out, left + hour / 3).after(out, left - hour);

    assertThat(rule.judge(out, late, left - hour, ZONE)).isEqualTo(AlertRule.Verdict.OPEN);
    assertThat(rule.judge(out, early, left - hour, ZONE)).isEqualTo(AlertRule.Verdict.CLOSE);
    assertThat(rule.judge(out, early, left - hour + hour / 12, ZONE))
        .isEqualTo(AlertRule.Verdict.OPEN);
  }

  private static LiveState stateOf(String name, LiveState before, long now) {
    if (name.equals("silent")) {
      return LiveState.unknown(now, LiveState.Reason.SILENT);
    }
    Posture posture = name.equals("moving") ? before.posture() : Postures.parse(name);
    return new LiveState(posture.presence(), posture, now, name.equals("moving"), now, null);
  }
}
