package org.wispsleep.library;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.wispsleep.analysis.BedModel;
import org.wispsleep.cli.Run;
import org.wispsleep.error.UserException;
import org.wispsleep.format.json.ModelFile;
import org.wispsleep.posture.ClassifierKind;
import org.wispsleep.simulator.mattress.Script;
import org.wispsleep.simulator.mattress.Scripts;
import org.wispsleep.sleep.SleepModel;
import org.wispsleep.testing.Api;
import org.wispsleep.testing.Simulated;
import org.wispsleep.timeline.LiveState;
import org.wispsleep.timeline.Posture;
import org.wispsleep.timeline.PostureSpan;
import org.wispsleep.wisp.Epc;
import org.wispsleep.wisp.Read;

/** The library on simulated reads. */
class LibraryTest {
  private static final long START = Api.time("2026-03-04T23:00:00Z");
  private static final long MINUTE = 60_000;

  @TempDir static Path folder;

  private static Path model;

  private long now = START;
  private final LiveAnalyzer bed = LiveAnalyzer.start(model, () -> Instant.ofEpochMilli(now));

  @BeforeAll
  static void train() {
    model = folder.resolve("model.json");
    BedModel trained =
        Simulated.model(Simulated.MATTRESS, Simulated.TRAINING, ClassifierKind.BAYES);
    ModelFile.of(ModelFile.POSTURE, BedModel.SENSOR, trained).write(model);
  }

  @Test
  void aFileAndItsLiveReadsGiveWhatTheCommandGives() throws IOException {
    Script night = Simulated.shortNight("2026-03-04");
    Path file = Files.writeString(folder.resolve("night.csv"), Simulated.csv(night));
    JsonNode printed = Run.of("analyze", "--model", model, file).json();
    feed(night);

    Result ofFile = FileAnalyzer.of("wisp").withModel(model).analyze(file);

    assertThat(printed.get("sleep")).isNotEmpty();
    assertThat(Api.parse(ofFile.toJson(ZoneOffset.UTC))).isEqualTo(printed);
    assertThat(bed.takeResult().timeline()).isEqualTo(ofFile.timeline());
  }

  @Test
  void aFileTakesAStartAZoneAndOptions() throws IOException {
    FileAnalyzer epochs = FileAnalyzer.of("epochs");
    Path relative = Files.writeString(folder.resolve("a.csv"), "time,activity\n0,1\n30,0\n60,0\n");
    Path local =
        Files.writeString(
            folder.resolve("b.csv"),
            "time,activity\n2026-03-05T00:00:00,1\n2026-03-05T00:00:30,0\n2026-03-05T00:01:00,0\n");

    assertThat(epochs.analyze(relative, Instant.ofEpochMilli(START)).timeline().start())
        .isEqualTo(START);
    assertThat(epochs.withZone(ZoneId.of("Europe/Berlin")).analyze(local).timeline().start())
        .isEqualTo(START);
    assertThatThrownBy(
            () -> FileAnalyzer.of("wisp").withOption("breathing", "maybe").analyze(local))
        .hasMessageContaining("true or false");
  }

  @Test
  void silenceIsUnknownBeforeBetweenAndAfterTheReads() {
    lie(Posture.LEFT, 1, 2);
    assertThat(bed.state().posture()).isEqualTo(Posture.LEFT);
    lie(Posture.RIGHT, 3, 4);
    now += MINUTE;

    assertThat(bed.state().reason()).isEqualTo(LiveState.Reason.SILENT);
    assertThat(bed.takeChanges())
        .filteredOn(state -> state.reason() != LiveState.Reason.STARTING)
        .extracting(LiveState::posture)
        .containsExactly(
            Posture.UNKNOWN, Posture.LEFT, Posture.UNKNOWN, Posture.RIGHT, Posture.UNKNOWN);
    List<PostureSpan> postures = bed.takeResult().timeline().postures();
    assertThat(postures)
        .extracting(PostureSpan::posture)
        .containsExactly(
            Posture.UNKNOWN, Posture.LEFT, Posture.UNKNOWN, Posture.RIGHT, Posture.UNKNOWN);
    assertThat(postures).allSatisfy(span -> assertThat(span.millis()).isBetween(58_000L, 62_000L));
  }

  @Test
  void readsOfOtherTagsDoNotHideASilence() {
    lie(Posture.LEFT, 0, 1);
    bed.takeResult();
    long from = now;
    for (int second = 0; second < 20; second++) {
      now += 1000;
      assertThat(bed.accept(Read.of(now, Epc.wisp41(7, 500, 500, 600, second)))).isFalse();
    }

    assertThat(bed.state().reason()).isEqualTo(LiveState.Reason.SILENT);
    assertThat(bed.takeResult().timeline().postures())
        .containsExactly(new PostureSpan(from, now, Posture.UNKNOWN));
  }

  @Test
  void aReadOutOfOrderIsRefusedUntilTheResultIsTaken() {
    lie(Posture.LEFT, 60, 61);
    Epc epc = Epc.wisp41(101, 500, 500, 600, 0);

    for (long time : new long[] {START, 1000 * START}) {
      assertThatThrownBy(() -> bed.accept(Read.of(time, epc)))
          .isInstanceOf(UserException.class)
          .hasMessageContainingAll("cannot follow", "takeResult()");
    }
    assertThat(bed.state().posture()).isEqualTo(Posture.LEFT);
    bed.takeResult();
    lie(Posture.RIGHT, 0, 1);
    assertThat(bed.state().posture()).isEqualTo(Posture.RIGHT);
    assertThat(bed.takeResult().summary().bed().timeInBedSeconds()).isEqualTo(60);
  }

  @Test
  void mistakesSayWhatToDo() {
    Path sleep = folder.resolve("sleep.json");
    ModelFile.of(ModelFile.SLEEP, "epochs", SleepModel.coleKripke()).write(sleep);

    assertThatThrownBy(() -> LiveAnalyzer.start(sleep))
        .hasMessageContainingAll("sleep.json", "wispsleep train posture");
    assertThatThrownBy(() -> FileAnalyzer.of("radar")).hasMessageContaining("use one of wisp");
    assertThatThrownBy(() -> FileAnalyzer.of("wisp").withOption("gain", "2"))
        .hasMessageContaining("it takes breathing");
    assertThatThrownBy(() -> FileAnalyzer.of("wisp").analyze(folder.resolve("absent.csv")))
        .isInstanceOf(UserException.class)
        .hasMessageContaining("absent.csv");
  }

  private void lie(Posture posture, int fromMinute, int toMinute) {
    feed(Scripts.still(1, START + fromMinute * MINUTE, START + toMinute * MINUTE, posture));
  }

  private void feed(Script script) {
    Simulated.MATTRESS
        .reads(script)
        .forEachRemaining(
            read -> {
              now = read.time();
              bed.accept(read);
            });
  }
}
