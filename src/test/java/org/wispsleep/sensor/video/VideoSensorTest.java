package org.wispsleep.sensor.video;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.wispsleep.error.UserException;
import org.wispsleep.sensor.Input;
import org.wispsleep.testing.Needs;
import org.wispsleep.timeline.Interval;
import org.wispsleep.timeline.Timeline;
import org.wispsleep.timeline.Track;

/** A simulated night: noise, light that slowly doubles, two turns and a moved hand. */
class VideoSensorTest {
  private static final int WIDTH = 64;
  private static final int HEIGHT = 48;
  private static final int SECONDS = 150;

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"pgm", "png", "jpg"})
  void findsTheMovementsInFramesAndNoOthers(String format) throws IOException {
    film(format, 1, SECONDS);
    assertMovements(read(folder, Map.of()));
  }

  @Test
  void takesAFrameASecondFromFasterFrames() throws IOException {
    film("pgm", 2, SECONDS);
    assertMovements(read(folder, Map.of("rate", "2")));
  }

  @ParameterizedTest
  @CsvSource({"mp4,libx264", "matroska,mpeg4"})
  void findsThemInAFileAndRefusesItCutOff(String container, String codec) throws Exception {
    Path video = encode(container, codec);
    assertMovements(read(video, Map.of()));
    halve(video);
    refused(video, "cut off");
  }

  @Test
  void refusesPlaylistsAndOtherFiles() throws Exception {
    Path video = encode("mpegts", "mpeg2video");
    assertMovements(read(video, Map.of()));
    Path list = folder.resolve("list");
    refused(Files.writeString(list, "ffconcat version 1.0\nfile upload\n"), "holds no video");
    refused(Files.writeString(list, "time,x\n0,1\n"), "holds no video");
  }

  @Test
  void saysWhenFfmpegIsMissing() throws IOException {
    Input input = Input.of(Files.writeString(folder.resolve("night.mp4"), "video"));
    var ffmpeg = new Ffmpeg(folder.resolve("absent").toString(), input);
    assertThatThrownBy(() -> ffmpeg.read((picture, time) -> {})).hasMessageContaining("install it");
  }

  @ParameterizedTest
  @ValueSource(strings = {"pgm", "png", "jpg"})
  void refusesBadFrames(String format) throws IOException {
    refused(folder, "holds no PNG");
    film(format, 1, 3);
    Path frame = folder.resolve("f1." + format);
    halve(frame);
    refused(folder, "\"f1." + format + "\" of night is cut off");
    Files.writeString(frame, "some text");
    refused(folder, "is no PNG");
    Files.writeString(frame, "P2 # plain\n8 8 9\n" + "1 ".repeat(64));
    refused(folder, "differs in size");
  }

  private static void assertMovements(Timeline night) {
    assertThat(night.movements().stream().map(Interval::of))
        .containsExactly(
            new Interval(20_000, 24_000),
            new Interval(70_000, 71_000),
            new Interval(130_000, 133_000));
    assertThat(night.movements().get(1).level()).isLessThan(night.movements().get(0).level());
    assertThat(night.get(Track.MOTION_INDEX).stream().map(mean -> mean.value() > 0))
        .containsExactly(true, false, true, false, true);
  }

  private static void refused(Path file, String message) {
    assertThatThrownBy(() -> read(file, Map.of()))
        .isInstanceOf(UserException.class)
        .hasMessageContaining(message);
  }

  private static Timeline read(Path file, Map<String, String> options) {
    var input = new Input(file, "night", null, null, options, List.of(), Set.of(), share -> {});
    return new VideoSensor().read(input).timeline();
  }

  private static void halve(Path file) throws IOException {
    byte[] bytes = Files.readAllBytes(file);
    Files.write(file, Arrays.copyOf(bytes, bytes.length / 2));
  }

  private Path encode(String container, String codec) throws IOException, InterruptedException {
    List<String> command = new ArrayList<>(List.of(Needs.program("ffmpeg").toString()));
    film("pgm", 2, SECONDS);
    command.addAll(List.of("-nostdin", "-v", "error", "-framerate", "2", "-i", "f%d.pgm"));
    command.addAll(List.of("-c:v", codec, "-g", "25", "-f", container, "upload"));
    var builder = new ProcessBuilder(command).directory(folder.toFile());
    assertThat(builder.redirectError(ProcessBuilder.Redirect.INHERIT).start().waitFor()).isZero();
    return folder.resolve("upload");
  }

  private void film(String format, int rate, int seconds) throws IOException {
    var random = new SplittableRandom(1);
    for (int frame = 0; frame < rate * seconds; frame++) {
      byte[] pixels = scene((double) frame / rate, random);
      try (OutputStream out = Files.newOutputStream(folder.resolve("f" + frame + "." + format))) {
        if (format.equals("pgm")) {
          out.write(("P5\n" + WIDTH + " " + HEIGHT + "\n255\n").getBytes(US_ASCII));
          out.write(pixels);
        } else {
          var image = new BufferedImage(WIDTH, HEIGHT, BufferedImage.TYPE_BYTE_GRAY);
          image.getRaster().setDataElements(0, 0, WIDTH, HEIGHT, pixels);
          ImageIO.write(image, format, out);
        }
      }
    }
  }

  private static byte[] scene(double time, SplittableRandom random) {
    double body = 20 + 12 * done(time, 20, 4) - 9 * done(time, 130, 3);
    double hand = 50 + 5 * done(time, 70, 1);
    double light = 0.6 + 0.6 * time / SECONDS;
    byte[] pixels = new byte[WIDTH * HEIGHT];
    for (int i = 0; i < pixels.length; i++) {
      int x = i % WIDTH;
      int y = i / WIDTH;
      boolean skin =
          (Math.abs(x - body) < 8 && Math.abs(y - 24) < 17)
              || (Math.abs(x - hand) < 2.5 && Math.abs(y - 10) < 3);
      double brightness = light * (skin ? 130 : 50 + y / 2.0) + 5 * random.nextGaussian();
      pixels[i] = (byte) Math.max(0, Math.round(brightness));
    }
    return pixels;
  }

  private static double done(double time, double start, double length) {
    return Math.max(0, Math.min(1, (time - start) / length));
  }
}
