package org.wispsleep.sensor.wificsi;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.function.Consumer;
import org.wispsleep.error.UserException;
import org.wispsleep.format.table.TextFiles;
import org.wispsleep.sensor.Input;

/** Reads a log of the Linux 802.11n CSI Tool, one record at a time. */
final class CsiFile {
  private static final int CSI = 0xBB;
  private static final int LONGEST_RECORD = 8192;
  private static final int BUFFER = 1 << 18;

  private CsiFile() {}

  /**
   * What a file held.
   *
   * @param others records that are not CSI, which are skipped
   * @param trailing the bytes of a last record that was cut short, or zeros in its place
   */
  record Contents(long packets, long others, long trailing) {}

  /** Gives each packet, in one reused object. A file that is damaged or has none is refused. */
  static Contents read(Input input, Consumer<Packet> sink) {
    try (InputStream in = new BufferedInputStream(input.open(), BUFFER)) {
      Contents contents = read(in, input.name(), sink);
      if (contents.packets() == 0) {
        throw foreign(input.name());
      }
      return contents;
    } catch (IOException e) {
      throw TextFiles.failure(input.name(), e);
    }
  }

  private static Contents read(InputStream in, String name, Consumer<Packet> sink)
      throws IOException {
    byte[] head = new byte[3];
    byte[] body = new byte[LONGEST_RECORD];
    Packet packet = new Packet(body);
    long packets = 0;
    long others = 0;
    long offset = 0;
    while (offset <= Input.LARGEST) {
      int got = in.readNBytes(head, 0, head.length);
      if (got < head.length) {
        return new Contents(packets, others, got);
      }
      int length = (((head[0] & 0xFF) << 8) | (head[1] & 0xFF)) - 1;
      if (length < 0 || length >= LONGEST_RECORD) {
        long zeros = length < 0 && head[2] == 0 ? zerosToTheEnd(in) : -1;
        if (zeros < 0) {
          throw packets == 0 ? foreign(name) : damaged(name, offset);
        }
        return new Contents(packets, others, head.length + zeros);
      }
      got = in.readNBytes(body, 0, length);
      if (got < length) {
        return new Contents(packets, others, head.length + got);
      }
      if ((head[2] & 0xFF) != CSI) {
        others++;
      } else if (packet.fits(length)) {
        packets++;
        sink.accept(packet);
      } else {
        throw packets == 0 ? foreign(name) : damaged(name, offset);
      }
      offset += head.length + length;
    }
    throw UserException.invalid(
        name + " holds more than " + (Input.LARGEST >> 30) + " GB; record a file a night");
  }

  /** A power cut can leave a file with zeros at its end. Returns -1 if anything else follows. */
  private static long zerosToTheEnd(InputStream in) throws IOException {
    long count = 0;
    for (int next = in.read(); next >= 0; next = in.read()) {
      if (next != 0 || ++count > Input.LARGEST) {
        return -1;
      }
    }
    return count;
  }

  private static UserException foreign(String name) {
    return UserException.invalid(
        name + " has no Intel 5300 CSI record; give a .dat file from the CSI Tool's log_to_file");
  }

  private static UserException damaged(String name, long offset) {
    return UserException.invalid(
        "%s is damaged in the record at byte %s; the part before it can be kept with head -c %s"
            .formatted(name, offset, offset));
  }
}
