package org.wispsleep.llrp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.wispsleep.llrp.Frames.tlv;
import static org.wispsleep.llrp.TagReport.ABSENT;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class ReportDecoderTest {
  private static final String EPC = "8d 0b01f401fe02580000410001";
  private static final long HIGH = 0x0b01f401fe025800L;
  private static final int LOW = 0x00410001;

  private final ReportDecoder decoder = new ReportDecoder();
  private final List<TagReport> tags = new ArrayList<>();

  private boolean decode(String body) {
    byte[] bytes = Frames.hex(body);
    return decoder.decode(bytes, 0, bytes.length, tags);
  }

  private static String impinj(int subtype, int word) {
    return tlv(1023, "0000651a%08x%04x".formatted(subtype, word & 0xFFFF));
  }

  @Property(seed = "3")
  void fieldsRoundTripInAnyOrderAmongUnknownParameters(
      @ForAll long high, @ForAll int low, @ForAll short rssi, @ForAll long seed) {
    var random = new Random(seed);
    long micros = random.nextLong(1L << 52);
    int phase = random.nextInt(4096);
    List<String> fields =
        new ArrayList<>(
            List.of(
                random.nextBoolean()
                    ? "8d%016x%08x".formatted(high, low)
                    : tlv(241, "0060%016x%08x".formatted(high, low)),
                "810003",
                "86c4",
                "870002",
                "880001",
                "82%016x".formatted(micros),
                "84%016x".formatted(micros + 5_000),
                impinj(56, phase),
                impinj(57, rssi),
                impinj(68, -9),
                tlv(1023, "000000a1 00000038 0fff"),
                tlv(900, "ff")));
    Collections.shuffle(fields, random);
    String tag = tlv(240, String.join("", fields));
    tags.clear();
    decoder.frequencies(List.of(902_750, 915_250));

    assertThat(decode(tag + tlv(901, "8d") + tag)).isTrue();
    assertThat(tags)
        .hasSize(2)
        .containsOnly(new TagReport(micros / 1000, 96, high, low, 3, rssi, phase, 915_250));
  }

  @Property(seed = "4", tries = 2_000)
  void damageNeverThrowsOrInventsTags(@ForAll long seed) {
    var random = new Random(seed);
    byte[] body =
        Frames.hex(
            tlv(240, EPC + "810001" + impinj(56, 1))
                + tlv(240, tlv(241, "0010 abcd") + "82" + "00".repeat(8)));
    for (int i = random.nextInt(4); i >= 0; i--) {
      body[random.nextInt(body.length)] = (byte) random.nextInt();
    }
    byte[] cut =
        Arrays.copyOf(body, body.length - (random.nextBoolean() ? 0 : random.nextInt(body.length)));
    tags.clear();

    decoder.decode(cut, 0, cut.length, tags);

    assertThat(tags).hasSizeLessThanOrEqualTo(2);
  }

  @Test
  void absentFieldsRepeatButPhaseDoesNot() {
    decode(tlv(240, EPC + "810002 86c4" + impinj(56, 7)));
    decode(tlv(240, EPC));

    assertThat(tags.get(1))
        .isEqualTo(new TagReport(ReportDecoder.NO_TIME, 96, HIGH, LOW, 2, -6000, ABSENT, ABSENT));
  }

  @Test
  void keepsTheFirst96BitsOfAnyEpc() {
    decode(
        tlv(240, tlv(241, "0010 abcd"))
            + tlv(240, tlv(241, "0080" + EPC.substring(2) + "ffffffff")));

    assertThat(tags).extracting(TagReport::epcBits).containsExactly(16, 128);
    assertThat(tags).extracting(TagReport::epcHigh).containsExactly(0xabcdL << 48, HIGH);
  }

  @Test
  void aDamagedTagCostsOnlyItself() {
    assertThat(decode(tlv(240, EPC) + tlv(240, "ff00") + tlv(240, EPC + "85 0000000000002710")))
        .isFalse();
    assertThat(tags).extracting(TagReport::time).containsExactly(ReportDecoder.NO_TIME, 10L);
    assertThat(decoder.uptime()).isTrue();
  }
}
