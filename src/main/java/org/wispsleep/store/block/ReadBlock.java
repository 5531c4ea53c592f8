package org.wispsleep.store.block;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.zip.CRC32C;
import org.wispsleep.error.UserException;
import org.wispsleep.wisp.Read;

/**
 * Packs any reads into bytes and back, exactly and in the same order. One bed's reads in time order
 * pack smallest.
 *
 * <p>Every version starts with its version byte and ends with a big-endian CRC-32C of all before
 * it. In version 1 a bit stream lies between, lowest bit first. It holds the number of reads and,
 * unless that is 0, these columns, mostly in adaptive {@link Rice} codes:
 *
 * <ol>
 *   <li>Tag (EPC bytes 0 and 9 to 11), as {@link Symbols}.
 *   <li>Antenna, and whether RSSI and phase are absent, likewise.
 *   <li>Frequency, likewise: the same as the last, the hop seen before, or another.
 *   <li>Time: whether it is sorted, the first, then the gaps.
 *   <li>Each of the EPC's three words, against the tag's running mean ({@link Levels}).
 *   <li>Counter, against the tag's last plus 1, or against 0 after a 0.
 *   <li>RSSI: a common divisor, then multiples of it against the mean for that tag and antenna.
 *   <li>Phase: whether all lie on the 4096 steps of a reader, a common divisor, then multiples of
 *       it against the last for that tag, antenna and frequency.
 * </ol>
 */
public final class ReadBlock {
  private static final int VERSION = 1;
  private static final int CHECKSUM_BYTES = 4;

  /** A read's time, three words and counter take a bit each at the least. */
  private static final int LEAST_BITS_A_READ = 5;

  private ReadBlock() {}

  /** The block that holds these reads. */
  public static byte[] pack(List<Read> reads) {
    Read[] all = reads.toArray(new Read[0]);
    BitWriter writer = new BitWriter();
    writer.bits(VERSION, 8);
    writer.whole(all.length);
    if (all.length > 0) {
      new Columns(all).code(writer);
    }
    byte[] block = writer.finish(CHECKSUM_BYTES);
    ByteBuffer.wrap(block).putInt(block.length - CHECKSUM_BYTES, checksum(block));
    return block;
  }

  /**
   * The reads in a block. Time and memory are in proportion to its length, whatever it holds.
   *
   * @throws UserException if it is damaged, or from a newer wispsleep
   */
  public static List<Read> unpack(byte[] block) {
    int length = block.length - CHECKSUM_BYTES;
    if (length < 1 || ByteBuffer.wrap(block).getInt(length) != checksum(block)) {
      throw Coder.damaged("its checksum does not match");
    }
    BitReader reader = new BitReader(block, length);
    long version = reader.bits(0, 8);
    if (version != VERSION) {
      throw UserException.invalid(
          "a stored block of reads has format version %d, but this wispsleep reads version %d;"
                  .formatted(version, VERSION)
              + " upgrade wispsleep");
    }
    long count = reader.whole(0);
    if (count < 0 || count > Math.min(Integer.MAX_VALUE, 8L * length / LEAST_BITS_A_READ)) {
      throw Coder.damaged("it claims more reads than it can hold");
    }
    Columns columns = new Columns((int) count);
    if (count > 0) {
      columns.code(reader);
    }
    return columns.reads();
  }

  static int checksum(byte[] block) {
    CRC32C crc = new CRC32C();
    crc.update(block, 0, block.length - CHECKSUM_BYTES);
    return (int) crc.getValue();
  }
}
