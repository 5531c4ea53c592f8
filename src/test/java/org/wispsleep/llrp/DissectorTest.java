package org.wispsleep.llrp;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.wispsleep.simulator.reader.Fault;
import org.wispsleep.testing.Needs;

/** Has tshark's LLRP dissector, which shares no code with ltkjava, read what a link sends. */
class DissectorTest {
  private static final int RAW_IPV4 = 228;

  @TempDir Path folder;

  @Test
  void everyRequestDissectsCleanly() throws Exception {
    Path tshark = Needs.program("tshark");
    List<byte[]> frames = new ArrayList<>(requests(Rig.trusting()));
    frames.addAll(requests(Rig.trusting("fm0", 25.0, 1, 2), Fault.FIXED_FREQUENCY));
    frames.addAll(requests(Rig.trusting(), Fault.NO_EXTENSIONS));
    Path capture = Files.write(folder.resolve("sent.pcap"), pcap(frames));

    Process process =
        new ProcessBuilder(tshark.toString(), "-n", "-r", capture.toString(), "-O", "llrp")
            .redirectError(ProcessBuilder.Redirect.DISCARD)
            .start();
    String text = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);

    assertThat(process.waitFor()).isZero();
    assertThat(text.lines().filter(line -> line.startsWith("Low Level Reader Protocol")))
        .hasSameSizeAs(frames);
    assertThat(text)
        .doesNotContain("Malformed", "Expert Info", "Unknown")
        .containsIgnoringCase("Keepalive Ack")
        .containsIgnoringCase("Close Connection")
        .containsIgnoringCase("Enable extensions")
        .containsIgnoringCase("Dual target")
        .containsIgnoringCase("RF phase angle")
        .containsIgnoringCase("Transmit power value: 61");
  }

  private static List<byte[]> requests(
      Function<Integer, ReaderSettings> settings, Fault... faults) {
    try (var rig = new Rig(settings, faults)) {
      rig.connected();
      rig.await(status -> rig.reader.requests().stream().anyMatch(frame -> frame[1] == 72));
      rig.link.close();
      return rig.reader.requests();
    }
  }

  /** A capture file with each frame in one TCP segment to port 5084. */
  private static byte[] pcap(List<byte[]> frames) {
    ByteBuffer file =
        ByteBuffer.allocate(24 + frames.stream().mapToInt(frame -> 56 + frame.length).sum());
    file.putInt(0xa1b2c3d4).putInt(0x0002_0004).putLong(0).putInt(65_535).putInt(RAW_IPV4);
    int sequence = 1;
    for (byte[] frame : frames) {
      int length = 40 + frame.length;
      file.putLong(0).putInt(length).putInt(length);
      file.putInt(0x4500_0000 | length)
          .putInt(0)
          .putInt(0x4006_0000)
          .putInt(0x7f00_0001)
          .putInt(0x7f00_0001);
      file.putInt(40_000 << 16 | ReaderSettings.DEFAULT_PORT)
          .putInt(sequence)
          .putInt(1)
          .putInt(0x5018_ffff)
          .putInt(0)
          .put(frame);
      sequence += frame.length;
    }
    return file.array();
  }
}
