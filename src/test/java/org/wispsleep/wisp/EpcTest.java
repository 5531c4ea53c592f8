package org.wispsleep.wisp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class EpcTest {
  @ParameterizedTest
  @CsvSource({
    "0b01f401fe02581234410007, WISP_4_1_QUICK, 500, 510, 600",
    "0d000003ff02000000410007, WISP_4_1_FULL, 0, 1023, 512",
    "0b0070009000c00000510007, WISP_5, 16, -16, 64",
    "0c000000ff00800000600007, WISP_6, 127, -128, 0",
    "0b0fff080000000001110007, MOO_ANALOG, 4095, 2048, 0",
    "0b0001000200030001120007, MOO_ANALOG, 1, 2, 3",
    "0b0001000200030001130007, MOO_ANALOG, 1, 2, 3",
    "12f80007ffffff0001110007, MOO_ADXL362, -2048, 2047, -1",
    "120001000200030001120007, MOO_ADXL362, 1, 2, 3",
    "120000000000000001130007, MOO_ADXL362, 0, 0, 0"
  })
  void decodesEachLayout(String hex, Layout layout, int x, int y, int z) {
    Epc epc = Epc.parse(hex);

    assertThat(epc.layout()).isEqualTo(layout);
    assertThat(List.of(epc.axis(0), epc.axis(1), epc.axis(2))).containsExactly(x, y, z);
    assertThat(epc.serial()).isEqualTo(7);
  }

  @ParameterizedTest
  @CsvSource({
    "0d0070009000c00000600007, WISP 6 temperature",
    "0c01f401fe02580000410007, WISP 4.1 test",
    "0e01f401fe02580000410007, another sensor",
    "0f01f401fe02580000410007, another sensor",
    "0b0000000000000000510007, blank WISP 5",
    "0b040001fe02580000410007, past 10 bits",
    "0b01f4ffff02580000410007, negative",
    "0b0001000210000000110007, past 12 bits",
    "120800000000000000110007, past the signed range",
    "0b7f00000000000000510007, WISP 5 with a high byte",
    "0b0300000000000000510007, WISP 5 with a high byte",
    "300000000000000000000007, retail label"
  })
  void knowsWhatIsNotAcceleration(String hex, String what) {
    assertThat(Epc.parse(hex).isAcceleration()).as(what).isFalse();
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "0b01", "0b01f401fe0258000041000g"})
  void refusesOtherText(String text) {
    assertThatIllegalArgumentException().isThrownBy(() -> Epc.parse(text));
  }

  @Property(seed = "1")
  void anyEpcSurvivesItsTextAndItsFields(@ForAll long high, @ForAll int low) {
    Epc e = new Epc(high, low);
    Epc joined =
        Epc.of(e.sensor(), e.word(0), e.word(1), e.word(2), e.counter(), e.hardware(), e.serial());

    assertThat(joined).isEqualTo(e).isEqualTo(Epc.parse(e.toString()));
  }
}
