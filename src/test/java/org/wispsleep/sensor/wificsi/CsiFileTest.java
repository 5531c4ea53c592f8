package org.wispsleep.sensor.wificsi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.wispsleep.error.UserException;
import org.wispsleep.sensor.Input;
import org.wispsleep.testing.Needs;

class CsiFileTest {
  private static final int RECORD = 215;
  private static final byte[] SECOND = new SimulatedLink(3, 1).record(1, 50, t -> 15, t -> 0);

  @TempDir Path folder;

  @Test
  void everyPublicFileHasItsExpectedSummary() throws IOException {
    List<String> lines = Files.readAllLines(Needs.data("csi-parser/expected_summary.csv"));
    assertThat(lines).hasSize(7);
    for (String line : lines.subList(1, lines.size())) {
      String name = line.split(",")[0];
      Path file = Needs.data("csi-parser/" + name);
      Map<String, Integer> shapes = new TreeMap<>();
      List<double[]> values = new ArrayList<>();
      CsiFile.Contents contents =
          CsiFile.read(
              Input.of(file),
              packet -> {
                shapes.merge(packet.chains() + "x" + packet.streams(), 1, Integer::sum);
                values.addAll(values(0, packet));
              });

      assertThat(line.split(","))
          .containsExactly(
              name,
              "" + Files.size(file),
              "" + contents.packets(),
              shapes.keySet().stream()
                  .map(shape -> shape + ":" + shapes.get(shape))
                  .collect(Collectors.joining(" ")),
              "" + contents.others(),
              "" + contents.trailing(),
              "" + values.stream().mapToLong(row -> (long) row[4]).sum(),
              "" + values.stream().mapToLong(row -> (long) row[5]).sum());
    }
  }

  @ParameterizedTest
  @CsvSource({"example.dat, example", "log.all_csi.6.7.6, log.all_csi.6.7.6"})
  void everyHeaderAndValueIsAsOtherReadersGiveIt(String name, String stem) throws IOException {
    List<double[]> headers = new ArrayList<>();
    List<double[]> values = new ArrayList<>();
    CsiFile.read(
        Input.of(Needs.data("csi-parser/" + name)),
        packet -> {
          values.addAll(values(headers.size(), packet));
          headers.add(header(headers.size(), packet));
        });
    values.sort(Arrays::compare);

    assertRows(headers, stem + ".headers.csv");
    assertRows(values, stem + ".csi.csv");
  }

  @Test
  void cutRecordsTrailingZerosAndOtherRecordsAreSkipped() throws IOException {
    byte[] other = Arrays.copyOf(SECOND, 3 * RECORD + 100);
    other[RECORD + 2] = (byte) 0xC1;

    assertThat(read(other)).isEqualTo(new CsiFile.Contents(2, 1, 100));
    assertThat(read(Arrays.copyOf(SECOND, SECOND.length + 999)))
        .isEqualTo(new CsiFile.Contents(50, 0, 999));
  }

  @Test
  void damageIsRefusedWithItsPlace() {
    byte[] damaged = SECOND.clone();
    damaged[2 * RECORD + 11] = 7;

    assertThatThrownBy(() -> read(damaged))
        .isInstanceOf(UserException.class)
        .hasMessageContaining("at byte 430");
    assertThatThrownBy(() -> read(new byte[0])).hasMessageContaining("no Intel 5300 CSI record");
  }

  @Test
  void theClockWrapsAndSurvivesWrongStampsPausesAndRestarts() {
    var clock = new PacketClock(OptionalDouble.empty());
    IntStream stamps =
        IntStream.of(-1000, 1000, 900_000_000, 2000, 60_000_000, 60_001_000, 5, 1005, 2005);

    assertThat(stamps.mapToDouble(clock::millis).toArray())
        .containsExactly(0, 2, Double.NaN, 3, Double.NaN, 60_002, Double.NaN, 60_002, 60_003);
  }

  @Property(tries = 40, seed = "7")
  void anyDamageIsReadOrRefused(@ForAll long seed) throws IOException {
    var random = new Random(seed);
    byte[] bytes = Arrays.copyOf(SECOND, random.nextInt(SECOND.length) + 1);
    for (int i = random.nextInt(6); i > 0; i--) {
      int inHeader = RECORD * random.nextInt(50) + random.nextInt(26);
      bytes[inHeader % bytes.length] = (byte) random.nextInt();
    }
    Path file = Files.write(Files.createTempFile("csi", ".dat"), bytes);
    try {
      assertThat(new WifiCsiSensor().read(Input.of(file)).timeline().millis()).isPositive();
    } catch (UserException e) {
      assertThat(e).hasMessageStartingWith(file.toString());
    } finally {
      Files.delete(file);
    }
  }

  private CsiFile.Contents read(byte[] bytes) throws IOException {
    return CsiFile.read(Input.of(Files.write(folder.resolve("a.dat"), bytes)), packet -> {});
  }

  private static double[] header(int index, Packet p) {
    return new double[] {
      index,
      Integer.toUnsignedLong(p.clock()),
      p.counter(),
      p.chains(),
      p.streams(),
      p.rssi(0),
      p.rssi(1),
      p.rssi(2),
      p.noise(),
      p.gain(),
      p.antenna(0),
      p.antenna(1),
      p.antenna(2),
      p.rate(),
      p.strength()
    };
  }

  private static List<double[]> values(int index, Packet packet) {
    List<double[]> rows = new ArrayList<>();
    double scale = packet.scale();
    for (int s = 0; s < Packet.SUBCARRIERS; s++) {
      for (int chain = 0; chain < packet.chains(); chain++) {
        for (int stream = 0; stream < packet.streams(); stream++) {
          int re = packet.real(s, chain, stream);
          int im = packet.imaginary(s, chain, stream);
          int antenna = packet.antenna(chain);
          rows.add(new double[] {index, s, antenna, stream, re, im, re * scale, im * scale});
        }
      }
    }
    return rows;
  }

  private static void assertRows(List<double[]> rows, String name) throws IOException {
    List<String> lines = Files.readAllLines(Needs.data("csi-parser/" + name));
    assertThat(rows).hasSize(lines.size() - 1);
    for (int i = 0; i < rows.size(); i++) {
      double[] expected =
          Arrays.stream(lines.get(i + 1).split(",")).mapToDouble(Double::parseDouble).toArray();
      assertThat(rows.get(i)).containsExactly(expected, within(1e-6));
    }
  }
}
