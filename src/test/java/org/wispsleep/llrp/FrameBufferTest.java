package org.wispsleep.llrp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.HexFormat;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;

class FrameBufferTest {
  @Property(seed = "1")
  void framesSurviveAnySplitting(
      @ForAll @Size(max = 6) List<@IntRange(max = 20_000) Integer> sizes,
      @ForAll @IntRange(min = 1, max = 9_000) int piece)
      throws IOException {
    List<byte[]> frames =
        sizes.stream().map(size -> Frames.frame(61, size, "a7".repeat(size))).toList();
    var stream = new ByteArrayOutputStream();
    frames.forEach(stream::writeBytes);

    assertThat(Frames.split(stream.toByteArray(), piece)).containsExactlyElementsOf(frames);
  }

  @Property(seed = "2")
  void aDamagedStreamGivesFramesOrAClearError(
      @ForAll @IntRange(max = 59) int at, @ForAll byte value) throws IOException {
    byte[] stream =
        Frames.hex(HexFormat.of().formatHex(Frames.frame(61, 1, "00".repeat(10))).repeat(3));
    stream[at] = value;
    try {
      assertThat(Frames.split(stream, 7).stream().mapToInt(frame -> frame.length).sum())
          .isLessThanOrEqualTo(stream.length);
    } catch (LinkException e) {
      assertThat(e).hasMessageContaining("restart the reader");
    }
  }

  @Test
  void takesAFrameAtTheLimitAndRefusesALongerOneFromItsHeader() throws IOException {
    assertThat(Frames.split(Frames.frame(61, 1, "00".repeat(FrameBuffer.MAX_FRAME - 10)), 8_000))
        .hasSize(1);
    assertThatThrownBy(() -> Frames.split(Frames.hex("043d 00100001 00000000"), 10))
        .hasMessageContaining("1048577 bytes, above the limit of 1 MiB");
  }
}
