package org.wispsleep.llrp;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.ReadableByteChannel;
import java.util.Arrays;

/** Cuts a byte stream into LLRP frames by their length, and shows one at a time without copying. */
final class FrameBuffer {
  static final int HEADER = 10;
  static final int MAX_FRAME = 1 << 20;
  private static final int USUAL_SIZE = 8192;

  private ByteBuffer bytes = ByteBuffer.allocate(USUAL_SIZE);
  private int start;
  private int end;

  /** Reads what the channel has. Call it only once {@link #next} has returned false. */
  int fill(ReadableByteChannel channel) throws IOException {
    int kept = bytes.position() - end;
    if (kept == bytes.capacity()) {
      bytes = ByteBuffer.allocate(2 * kept).put(bytes.flip());
    } else if (kept == 0 && bytes.capacity() > USUAL_SIZE) {
      bytes = ByteBuffer.allocate(USUAL_SIZE);
    } else if (end > 0) {
      bytes.flip().position(end).compact();
    }
    start = 0;
    end = 0;
    return channel.read(bytes);
  }

  /** Moves to the next frame, if all of it has arrived. */
  boolean next() throws LinkException {
    int available = bytes.position() - end;
    if (available < HEADER) {
      return false;
    }
    int version = bytes.get(end) >> 2 & 0x3F;
    long length = Integer.toUnsignedLong(bytes.getInt(end + 2));
    if (version < 1 || version > 3 || length < HEADER) {
      throw new LinkException(
          "it sent bytes that are not an LLRP frame; check that host and port are the reader's"
              + " LLRP port (usually 5084), and restart the reader if this goes on");
    }
    if (length > MAX_FRAME) {
      throw new LinkException(
          "it announced a frame of "
              + length
              + " bytes, above the limit of 1 MiB; restart the reader if this goes on");
    }
    if (available < length) {
      return false;
    }
    start = end;
    end += (int) length;
    return true;
  }

  int type() {
    return bytes.getShort(start) & 0x3FF;
  }

  int id() {
    return bytes.getInt(start + 6);
  }

  /** The array in which the frame's body lies, until the next {@link #fill}. */
  byte[] array() {
    return bytes.array();
  }

  int bodyStart() {
    return start + HEADER;
  }

  int bodyEnd() {
    return end;
  }

  /** A copy of the frame's parameters, which follow so many bytes of fixed fields. */
  Parameters parameters(int fields) {
    return new Parameters(Arrays.copyOfRange(array(), Math.min(bodyStart() + fields, end), end));
  }
}
