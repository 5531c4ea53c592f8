package org.wispsleep.format.export;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.Test;
import org.wispsleep.timeline.Night;

class CsvTest {
  private static final Night NIGHT = Samples.night(Samples.START);

  @Test
  void epochsRunOnThroughAClockChangeAndSilenceIsNotStillness() throws IOException {
    assertThat(filled(epochs(Samples.REAL, NIGHT)))
        .containsExactly(
            "time,stay,presence,posture,inBedSeconds,outOfBedSeconds,movements,movingSeconds,movementLevel,restlessSeconds,user,simulated",
            "2026-03-29T01:58:00+01:00,main,in-bed,supine,30,0,1,1.5,0.75,0,u1,false",
            "2026-03-29T01:58:30+01:00,main,in-bed,left,30,0,0,11,0.75,0,u1,false",
            "2026-03-29T01:59:00+01:00,main,in-bed,left,30,0,0,0,0,0,u1,false",
            "2026-03-29T01:59:30+01:00,main,out-of-bed,empty,0,30,0,0,0,0,u1,false",
            "2026-03-29T03:00:00+02:00,main,in-bed,sitting,30,0,0,0,0,0,u1,false",
            "2026-03-29T03:00:30+02:00,main,unknown,unknown,0,0,,,,,u1,false",
            "2026-03-29T03:01:00+02:00,main,in-bed,prone,30,0,0,0,0,0,u1,false",
            "2026-03-29T03:01:30+02:00,main,in-bed,prone,20,10,0,0,0,0,u1,false");
  }

  @Test
  void silenceIsNotStillnessWithoutPosturesEither() throws IOException {
    assertThat(filled(epochs(Samples.REAL, Samples.withoutPostures())))
        .containsExactly(
            "time,stay,movements,movingSeconds,movementLevel,estimatedPhase,user,simulated",
            "2026-03-29T01:58:00+01:00,main,1,6,0.5,quiet,u1,false",
            "2026-03-29T01:58:30+01:00,main,,,,unknown,u1,false",
            "2026-03-29T01:59:00+01:00,main,0,0,0,quiet,u1,false",
            "2026-03-29T01:59:30+01:00,main,,,,,u1,false");
  }

  @Test
  void everyColumnHasItsTracksValue() throws IOException {
    List<String> lines = epochs(Samples.REAL, Samples.full()).lines().toList();
    String[] names = lines.get(0).split(",");
    String[] cells = lines.get(1).split(",");

    assertThat(IntStream.range(9, names.length - 2).mapToObj(i -> names[i] + " " + cells[i]))
        .containsExactly(
            "restlessSeconds 5",
            "estimatedSleep sleep",
            "estimatedCycle 1",
            "estimatedStage deep",
            "breathsPerMinute 14.5",
            "beatsPerMinute 75",
            "rmssd 45",
            "sdann 30",
            "snores 1",
            "snoreLevel -31.5",
            "motionIndex 6",
            "deltaPercent 50",
            "thetaPercent 40",
            "alphaPercent 30",
            "sigmaPercent 20",
            "betaPercent 10",
            "deltaSleepSeconds 15",
            "snoresPerMinute 1",
            "activity 0.003",
            "estimatedPhase quiet",
            "transitionSeconds 5",
            "misfitSeconds 0",
            "repositionSeconds 5");
  }

  @Test
  void aNightWithoutTracksHasBlankCells() throws IOException {
    assertThat(filled(epochs(Samples.REAL, Samples.bare())))
        .containsExactly(
            "time,user,simulated",
            "2026-03-29T01:58:00+01:00,u1,false",
            "2026-03-29T01:58:30+01:00,u1,false");
  }

  @Test
  void aRowANight() throws IOException {
    assertThat(filled(nights(NIGHT, Samples.bare())).skip(1))
        .containsExactly(
            "2026-03-28,Europe/Berlin,2026-03-29T01:58:00+01:00,2026-03-29T03:01:50+02:00,true,170,30,30,0.87,1,40,50,50,0,30,0,1,left,50,1,13,0,0,0,u1,false",
            "2026-03-28,Europe/Berlin,,,,,,,,,,,,,,,,,,,,,0,0,u1,false");
  }

  @Test
  void noIdBecomesAFormula() throws IOException {
    for (String user : List.of("=1+1", "+1", "-A1", "@SUM(A1)", "\t=1", "=\"a\",b")) {
      String csv = epochs(new Origin(user, "1.0", true), NIGHT);
      CSVRecord row = CSVFormat.RFC4180.parse(new StringReader(csv)).getRecords().get(1);
      assertThat(row.toList()).endsWith("'" + user, "true");
    }
  }

  @Test
  void anIdBeyondAsciiBringsAByteOrderMark() throws IOException {
    String csv = epochs(new Origin("zoë", "1.0", false), NIGHT);

    assertThat(csv.getBytes(UTF_8)).startsWith(0xEF, 0xBB, 0xBF, 't');
    assertThat(csv).contains(",zoë,");
  }

  @Test
  void everyColumnIsDocumented() throws IOException {
    String page = Files.readString(Path.of("docs/exports.md"));

    for (String csv : List.of(epochs(Samples.REAL, NIGHT), nights())) {
      assertThat(csv.lines().findFirst().orElseThrow().split(","))
          .allSatisfy(column -> assertThat(page).contains("`" + column + "`"));
    }
  }

  private static String epochs(Origin origin, Night night) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    EpochsCsv.write(origin, night, out);
    return out.toString(UTF_8);
  }

  private static String nights(Night... nights) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    NightsCsv.write(
        Samples.REAL,
        Stream.of(nights)
            .map(night -> new NightsCsv.Row(night.date(), night.zone(), night.summary()))
            .toList(),
        out);
    return out.toString(UTF_8);
  }

  /** The lines without the columns that are blank in every row, as those of absent tracks are. */
  private static Stream<String> filled(String csv) {
    List<String[]> rows = csv.lines().map(line -> line.split(",", -1)).toList();
    int[] used =
        IntStream.range(0, rows.get(0).length)
            .filter(column -> rows.stream().skip(1).anyMatch(row -> !row[column].isEmpty()))
            .toArray();
    return rows.stream()
        .map(
            row ->
                Arrays.stream(used)
                    .mapToObj(column -> row[column])
                    .collect(Collectors.joining(",")));
  }
}
