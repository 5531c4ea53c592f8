package org.wispsleep.store.block;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.wispsleep.error.UserException;
import org.wispsleep.simulator.mattress.Mattress;
import org.wispsleep.simulator.mattress.Scripts;
import org.wispsleep.wisp.Epc;
import org.wispsleep.wisp.Read;

class ReadBlockTest {
  private static final String VERSION_1 =
      "01853c200074000004ad040021fdffbef4655996655996281882006094000000c0b66ddbb6e58000"
          + "50e165dc00a0401f0014e80340689172032067254992e4a700d0ca9f170fc7f24cd7f68d8ee599ae"
          + "ed33382c1e936b0380c4750050a05f28a83e09f9887c443e0180a27d0050f01f08a42a0058083001"
          + "00c47f020088df0800403c4600c0611d020028fa0780052c070333638c611886e338c3301cc7711c"
          + "07008b569ee4ffff1ae4c06030180c38e79c7330309665591c0e87c3e10e1800b5b874bc68150e38"
          + "028e80238e718c631ce318c73876dc71c71d77dc71c71d07e09f732a";

  @Test
  void version1KeepsItsBytes() {
    List<Read> reads = new ArrayList<>();
    for (int n = 0; n < 24; n++) {
      Epc epc = Epc.wisp41(n % 3, 500 + n % 5, n == 9 ? 1023 : 510, 600 - n, n / 3);
      int phase = Read.phaseOfSteps(n * 1204 % 4096);
      int frequency = 902_750 + 500 * (n / 2 % 3);
      reads.add(new Read(1_700_000_000_000L + n * n, epc, 1 + n % 2, -50 * n, phase, frequency));
    }
    reads.add(Read.of(1_700_000_001_000L, new Epc(-1, -1)));

    assertThat(HexFormat.of().formatHex(ReadBlock.pack(reads))).isEqualTo(VERSION_1);
    assertThat(ReadBlock.unpack(HexFormat.of().parseHex(VERSION_1))).isEqualTo(reads);
  }

  @Property(seed = "1", tries = 3000)
  void anyReadsComeBackExactly(@ForAll long seed) {
    List<Read> reads = odd(new SplittableRandom(seed));

    assertThat(ReadBlock.unpack(ReadBlock.pack(reads))).isEqualTo(reads);
  }

  @Property(seed = "2")
  void damageIsReported(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    byte[] block = ReadBlock.pack(odd(random));
    byte[] cut = Arrays.copyOf(block, random.nextInt(block.length));
    block[random.nextInt(block.length)] ^= (byte) random.nextInt(1, 256);

    assertThatThrownBy(() -> ReadBlock.unpack(block)).hasMessageContaining("damaged");
    assertThatThrownBy(() -> ReadBlock.unpack(cut)).hasMessageContaining("damaged");
  }

  @Property(seed = "3", tries = 3000)
  void damageUnderARightChecksumStaysBounded(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    byte[] block = ReadBlock.pack(odd(random));
    block[random.nextInt(1, block.length)] = (byte) random.nextInt();
    try {
      assertThat(ReadBlock.unpack(sealed(block))).hasSizeLessThan(2 * block.length);
    } catch (UserException e) {
      assertThat(e).hasMessageContaining("damaged");
    }
  }

  @Test
  void newerVersionAsksForAnUpgrade() {
    assertThatThrownBy(() -> ReadBlock.unpack(sealed(new byte[] {2, 0, 0, 0, 0, 0})))
        .hasMessageContainingAll("version 2", "upgrade");
  }

  @Test
  void fiveSimulatedMinutesTakeUnderFiveBytesARead() {
    List<Read> reads = new ArrayList<>();
    Mattress mattress = new Mattress(1, List.of(1, 2, 3));
    mattress.reads(Scripts.lively(1, 0, 300_000)).forEachRemaining(reads::add);
    byte[] block = ReadBlock.pack(reads);

    assertThat(block.length).isLessThan(5 * reads.size());
    assertThat(ReadBlock.unpack(block)).isEqualTo(reads);
  }

  private static byte[] sealed(byte[] block) {
    return ByteBuffer.wrap(block).putInt(block.length - 4, ReadBlock.checksum(block)).array();
  }

  /** Reads in which each field has one manner: constant, extreme, on a grid, wild or mixed. */
  private static List<Read> odd(SplittableRandom random) {
    int[] manner = random.ints(7, 0, 8).toArray();
    return Stream.generate(
            () ->
                new Read(
                    value(random, manner[0]),
                    new Epc(value(random, manner[1]), (int) value(random, manner[2])),
                    (int) value(random, manner[3]),
                    (int) value(random, manner[4]),
                    (int) value(random, manner[5]),
                    (int) value(random, manner[6])))
        .limit(random.nextInt(1 << random.nextInt(9)))
        .toList();
  }

  private static long value(SplittableRandom random, int manner) {
    long[] extremes = {Long.MIN_VALUE, Long.MAX_VALUE, Integer.MAX_VALUE, Read.ABSENT + 1L, -1};
    return switch (manner) {
      case 0 -> 0;
      case 1 -> Read.ABSENT;
      case 2 -> extremes[random.nextInt(extremes.length)];
      case 3 -> 50L * random.nextInt(-3, 3);
      case 4 -> Read.phaseOfSteps(random.nextInt(4096) & -(1 << random.nextInt(13)));
      case 5 -> random.nextBoolean() ? Read.ABSENT : Read.phaseOfSteps(1024 * random.nextInt(4));
      case 6 -> random.nextLong();
      default -> value(random, random.nextInt(7));
    };
  }
}
