package org.wispsleep.sensor.pressure;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.StringTokenizer;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.wispsleep.cli.Run;
import org.wispsleep.testing.Api;
import org.wispsleep.testing.Needs;

/** Posture on the public mats of Pouyan et al. 2017 and Fonseca et al. 2023. */
class RealMatsTest {
  private static final String CLASSIFIER = System.getProperty("classifier", "bayes");

  @TempDir private Path folder;

  /** A frame a second, and the label of each. */
  private record Recording(Path file, List<String> labels) {}

  @Test
  void leavingOnePersonOutOfPmd() throws IOException {
    List<Recording> people = new ArrayList<>();
    for (int person = 1; person <= 9; person++) {
      List<String> rows = new ArrayList<>();
      for (int pose = 1; pose <= 17; pose++) {
        String posture =
            List.of(2, 4, 5, 13).contains(pose)
                ? "right"
                : List.of(3, 6, 7, 14).contains(pose) ? "left" : "supine";
        Path file = Needs.data("pressure-pmd/S" + person + "/" + pose + ".txt.gz");
        try (InputStream in = new GZIPInputStream(Files.newInputStream(file))) {
          String text = new String(in.readAllBytes(), US_ASCII);
          text.lines().skip(2).forEach(line -> rows.add(torso(line) + posture));
        }
      }
      people.add(write("person" + person, 3, 8, rows));
    }
    assertThat(leaveOneOut("pmd", people, List.of())).isGreaterThanOrEqualTo(0.97);
  }

  @Test
  void leavingOnePoseOutOfPopu() throws IOException {
    List<Recording> poses = new ArrayList<>();
    for (int pose = 1; pose <= 7; pose++) {
      List<String> rows = new ArrayList<>();
      for (String posture : List.of("supine", "left", "right", "prone")) {
        for (int take = 0; take < 3; take++) {
          rows.addAll(popu(posture + pose + "_" + take, posture));
        }
      }
      poses.add(write("pose" + pose, 12, 6, rows));
    }
    Recording empty = write("empty", 12, 6, popu("empty1", "empty"));
    assertThat(leaveOneOut("popu", poses, List.of())).isGreaterThanOrEqualTo(0.93);
    assertThat(leaveOneOut("popu with the empty bed", poses, List.of(empty.file())))
        .isGreaterThanOrEqualTo(0.93);
    List<Path> files = poses.stream().map(Recording::file).toList();
    assertThat(Run.of("evaluate", "posture", "--sensor", "pressure", files).figure("accuracy"))
        .isGreaterThanOrEqualTo(0.93);
  }

  @Test
  void presenceNeedsNoModelWhereABodyAddsOnePercentToTheReadings() throws IOException {
    for (String posture : List.of("supine", "left", "right", "prone")) {
      List<String> rows = new ArrayList<>(popu(posture + "1_0", posture));
      assertThat(presence(write("in", 12, 6, rows))).containsExactly("lying");
      rows.addAll(popu("empty1", "empty"));
      assertThat(presence(write("both", 12, 6, rows))).containsExactly("lying", "empty");
    }
    assertThat(presence(write("out", 12, 6, popu("empty1", "empty")))).doesNotContain("lying");
  }

  private static List<String> presence(Recording recording) {
    return Run.of("analyze", "--sensor", "pressure", recording.file())
        .json()
        .get("postures")
        .findValuesAsText("posture");
  }

  private double leaveOneOut(String name, List<Recording> all, List<Path> extra) {
    Path model = folder.resolve("model.json");
    int right = 0;
    int total = 0;
    for (Recording held : all) {
      List<Path> others =
          all.stream().filter(one -> !one.equals(held)).map(Recording::file).toList();
      List<String> sensor = List.of("--sensor", "pressure");
      Run.of("train", "posture", sensor, "--classifier", CLASSIFIER, "--out", model, others, extra)
          .output();
      JsonNode night =
          Run.of("analyze", sensor, "--model", model, "--unsmoothed", held.file()).json();
      for (JsonNode span : night.get("postures")) {
        for (int second = second(span, "start"); second < second(span, "end"); second++) {
          right += held.labels().get(second).equals(span.get("posture").asText()) ? 1 : 0;
        }
      }
      total += held.labels().size();
    }
    System.out.printf("%s, %s: %d of %d frames%n", name, CLASSIFIER, right, total);
    return (double) right / total;
  }

  private static int second(JsonNode span, String edge) {
    return (int) OffsetDateTime.parse(span.get(edge).asText()).toEpochSecond();
  }

  /** Rows 8 to 37 of a 64 x 32 frame, clipped at 1000 and averaged to 3 x 8. */
  private static String torso(String line) {
    StringTokenizer values = new StringTokenizer(line);
    double[] sums = new double[24];
    for (int cell = 0; cell < 38 * 32; cell++) {
      String value = values.nextToken();
      if (cell >= 8 * 32) {
        sums[(cell / 32 - 8) / 10 * 8 + cell % 32 / 4] += Math.min(1000, Double.parseDouble(value));
      }
    }
    StringBuilder row = new StringBuilder();
    for (double sum : sums) {
      row.append(sum / 40).append(',');
    }
    return row.toString();
  }

  private static List<String> popu(String name, String posture) throws IOException {
    return Api.parse(Files.readString(Needs.data("pressure-popu/" + name + ".json")))
        .findValues("sensomatt_readings")
        .stream()
        .map(cells -> cells.toString().replaceAll("[\\[\\]]", "") + "," + posture)
        .toList();
  }

  private Recording write(String name, int rows, int columns, List<String> frames)
      throws IOException {
    List<String> lines = new ArrayList<>(List.of(SimulatedMat.header(rows, columns) + ",posture"));
    frames.forEach(frame -> lines.add((lines.size() - 1) + "," + frame));
    return new Recording(
        Files.write(folder.resolve(name + ".csv"), lines),
        frames.stream().map(frame -> frame.substring(frame.lastIndexOf(',') + 1)).toList());
  }
}
