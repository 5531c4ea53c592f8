package org.wispsleep.sensor;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.wispsleep.testing.Figure;
import org.wispsleep.testing.Needs;
import org.wispsleep.testing.SmallHeap;

/** Eight simulated hours of heart, sound, picture and brain waves, each in a 256 MB heap. */
@Timeout(1800)
class SensorNightsBenchmark {
  private static final int SECONDS = 8 * 3600;

  private final SplittableRandom random = new SplittableRandom(1);

  @TempDir Path folder;

  @Test
  void ecg() throws Exception {
    Path file = csv("ecg", 500, t -> Math.exp(-Math.pow((t % 1 - 0.5) / 0.015, 2)) + noise(0.01));

    assertThat(analyze("ecg", file).get("heartRate").findValues("value"))
        .hasSize(SECONDS / 30)
        .allMatch(rate -> Math.abs(rate.asDouble() - 60) < 0.5);
  }

  @Test
  void eeg() throws Exception {
    Path file =
        csv("eeg", 200, t -> (t % 3600 < 1800 ? 70 * Math.sin(2 * Math.PI * t) : 0) + noise(30));

    JsonNode found = analyze("eeg", file);
    assertThat(found.get("bands")).hasSize(SECONDS / 30);
    assertThat(found.get("deltaSleep")).hasSize(8);
  }

  @Test
  void audio() throws Exception {
    int rate = 44_100;
    ByteBuffer breath = ByteBuffer.allocate(2 * 4 * rate).order(ByteOrder.LITTLE_ENDIAN);
    for (int i = 0; i < 4 * rate; i++) {
      double t = (double) i / rate - 1;
      double since = (40 * t + 15 * t * t) % 1 / (40 + 30 * t);
      double snore = t < 0 || t >= 1 ? 0 : Math.exp(-since / 0.004) * Math.sin(1257 * since);
      breath.putShort((short) (10_000 * snore + noise(30)));
    }
    ByteBuffer header = ByteBuffer.allocate(44).order(ByteOrder.LITTLE_ENDIAN);
    int bytes = (int) (2L * rate * SECONDS);
    header.put("RIFF".getBytes(US_ASCII)).putInt(bytes + 36).put("WAVEfmt ".getBytes(US_ASCII));
    header.putInt(16).putShort((short) 1).putShort((short) 1).putInt(rate).putInt(2 * rate);
    header.putShort((short) 2).putShort((short) 16).put("data".getBytes(US_ASCII)).putInt(bytes);
    Path file = folder.resolve("night.wav");
    try (OutputStream out = Files.newOutputStream(file)) {
      out.write(header.array());
      for (int i = 0; i < SECONDS / 4; i++) {
        out.write(breath.array());
      }
    }

    assertThat(analyze("audio", file).get("snores")).hasSize(SECONDS / 4);
  }

  @Test
  void video() throws Exception {
    // A block changes sides every half hour, under noise.
    String scene =
        "color=gray:320x240:r=1:d=%d[bed];color=white:80x160:r=1[body];".formatted(SECONDS)
            + "[bed][body]overlay=60+80*mod(floor(t/1800)\\,2):40:shortest=1,noise=alls=10:allf=t";
    Path file = folder.resolve("night.mp4");
    var ffmpeg = new ProcessBuilder(Needs.program("ffmpeg").toString(), "-nostdin", "-v", "error");
    ffmpeg
        .command()
        .addAll(List.of("-filter_complex", scene, "-preset", "ultrafast", file.toString()));
    assertThat(ffmpeg.redirectError(ProcessBuilder.Redirect.INHERIT).start().waitFor()).isZero();

    assertThat(analyze("video", file).get("movements")).hasSize(15);
  }

  private static JsonNode analyze(String sensor, Path file) throws Exception {
    SmallHeap run = SmallHeap.analyze(256, "--sensor=" + sensor, file);
    Figure.report(
        "8 hours of " + sensor + ", in 256 MB",
        "%.0f s for %d MB".formatted(run.seconds(), Files.size(file) / 1_000_000),
        "completes",
        true);
    assertThat(run.log()).contains("Reading " + file.getFileName(), "100%");
    return run.timeline();
  }

  private Path csv(String channel, int rate, DoubleUnaryOperator signal) throws IOException {
    Path file = folder.resolve("night.csv");
    try (BufferedWriter out = Files.newBufferedWriter(file)) {
      out.write("time," + channel + "\n");
      for (int i = 0; i < SECONDS * rate; i++) {
        double time = (double) i / rate;
        out.write(time + "," + Math.round(1000 * signal.applyAsDouble(time)) / 1000.0 + "\n");
      }
    }
    return file;
  }

  private double noise(double deviation) {
    return deviation * random.nextGaussian();
  }
}
