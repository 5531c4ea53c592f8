package org.wispsleep.analysis;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.wispsleep.format.json.ModelFile;
import org.wispsleep.posture.ClassifierKind;
import org.wispsleep.posture.Lesson;
import org.wispsleep.timeline.Posture;
import org.wispsleep.timeline.PostureSpan;
import org.wispsleep.wisp.Epc;
import org.wispsleep.wisp.Read;
import org.wispsleep.wisp.Second;

/** Training on simulated input that is extreme in one way each, in a process with a small heap. */
class TrainerBoundsTest {
  private static final List<Posture> POSTURES = List.of(Posture.EMPTY, Posture.LEFT, Posture.RIGHT);
  private static final int WEEK = 7 * 24 * 3600;

  /** Labels that follow each other, in which each posture lies a number of counts from the last. */
  enum Load {
    MANY_LABELS(60_000, 1, 1, 3, 20),
    WEEK_LONG_LABELS(3, WEEK, 1, 1, 20),
    MANY_TAGS(6, 60, 1_000, 1_000, 20),
    FAST_TAG(3, 600, 1, 2_000, 20),
    FLOOD(3, 4, 1, 1_000_000, 20),
    NOISE(30, 600, 3, 6, 0);

    final int labels;
    final int seconds;
    final int tags;
    final int readsPerSecond;
    final int apart;

    Load(int labels, int seconds, int tags, int readsPerSecond, int apart) {
      this.labels = labels;
      this.seconds = seconds;
      this.tags = tags;
      this.readsPerSecond = readsPerSecond;
      this.apart = apart;
    }

    Trainer trainer(ClassifierKind kind) {
      Trainer trainer = new Trainer(kind, Integer.MAX_VALUE);
      Random random = new Random(1);
      for (int label = 0; label < labels; label++) {
        add(trainer, label, seconds, random);
      }
      return trainer;
    }

    void add(Trainer trainer, int label, long length, Random random) {
      long start = 1000L * label * seconds;
      PostureSpan span = new PostureSpan(start, start + 1000 * length, POSTURES.get(label % 3));
      assertThat(trainer.add(List.of(span), reads(label, length, random))).isOne();
    }

    Consumer<Consumer<Read>> reads(int label, long length, Random random) {
      int x = 400 + apart * (label % 3);
      return sink -> {
        for (long i = 0; i < length * readsPerSecond; i++) {
          Epc epc =
              Epc.wisp41((int) (i % tags), x + random.nextInt(9), 500 + random.nextInt(9), 500, 0);
          sink.accept(Read.of(1000L * label * seconds + 1000 * i / readsPerSecond, epc));
        }
      };
    }
  }

  /** Trains a forest, which includes Naive Bayes, then stores it and reads it back. */
  public static void main(String[] args) {
    for (Load load : Load.values()) {
      System.out.println(load);
      Trainer trainer = load.trainer(ClassifierKind.FOREST);
      String json = ModelFile.of(ModelFile.POSTURE, BedModel.SENSOR, trainer.train()).toJson();
      BedModel model = ModelFile.parse(json.getBytes(UTF_8), "the model").as(BedModel.class);
      assertThat(json.length()).isLessThan(1_200_000);
      if (load.apart > 0 && load != Load.FLOOD) {
        assertThat(
                BedAnalyzer.stored(
                        load.reads(2, 4, new Random(2)), model, Rules.DEFAULT.unsmoothed())
                    .postures())
            .extracting(PostureSpan::posture)
            .containsExactly(Posture.RIGHT);
      }
    }
  }

  /** The index of the tests' own jars would take a third of the heap. */
  private static String classPath() {
    return Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
        .filter(
            entry ->
                entry.matches(".*(classes|(smile|jackson|slf4j|assertj|commons-math)[^/]*jar)"))
        .collect(Collectors.joining(File.pathSeparator));
  }

  @Test
  @Timeout(600)
  void everyLoadTrainsInAHeapOf28Megabytes() throws IOException, InterruptedException {
    Process process =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx28m",
                "-XX:+UseSerialGC",
                "-cp",
                classPath(),
                TrainerBoundsTest.class.getName())
            .redirectErrorStream(true)
            .start();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);

    assertThat(process.waitFor()).as(output).isZero();
  }

  @Test
  void aRarePostureKeepsEverySecondAndTheReportCountsThemAll() {
    Trainer trainer = new Trainer(ClassifierKind.BAYES, Integer.MAX_VALUE);
    Random random = new Random(1);
    Load.WEEK_LONG_LABELS.add(trainer, 0, 100_000, random);
    Load.WEEK_LONG_LABELS.add(trainer, 1, 30, random);

    List<Second> kept = trainer.recordings().get(0).get(0).settledSeconds();
    assertThat(kept).hasSizeBetween(5_000, 25_000);
    assertThat(kept.get(kept.size() - 1).start()).isGreaterThan(99_900_000);
    assertThat(trainer.recordings().get(1).get(0).settledSeconds()).hasSize(30);
    assertThat(trainer.report(trainer.train()).seconds())
        .containsEntry(Posture.EMPTY, 100_000L)
        .containsEntry(Posture.LEFT, 30L);
  }

  @Test
  void thinnedLabelsStillCountEveryRead() {
    Trainer trainer = Load.NOISE.trainer(ClassifierKind.BAYES);

    assertThat(trainer.report(trainer.train()).confusion().values())
        .hasSize(3)
        .allSatisfy(
            row ->
                assertThat(row.values().stream().mapToLong(Long::longValue).sum())
                    .isEqualTo(10 * 600 * 6));
  }

  @Test
  void ofManyLabelsSomeAreKeptFromTheFirstToTheLast() {
    List<List<Lesson>> recordings = Load.MANY_LABELS.trainer(ClassifierKind.BAYES).recordings();

    assertThat(IntStream.range(0, 60).mapToObj(i -> recordings.subList(1000 * i, 1000 * i + 1000)))
        .allSatisfy(
            part ->
                assertThat(part.stream().flatMap(List::stream).map(Lesson::posture))
                    .containsAll(POSTURES));
  }

  @Test
  void theReportSaysWhenTagsWereLeftOut() {
    Trainer trainer = Load.MANY_TAGS.trainer(ClassifierKind.BAYES);

    TrainingReport report = trainer.report(trainer.train());

    assertThat(report.tags()).hasSize(128);
    assertThat(report.advice().get(0)).contains("more than 128 WISPs");
  }
}
