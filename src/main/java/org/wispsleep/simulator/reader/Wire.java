package org.wispsleep.simulator.reader;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.function.Consumer;
import org.llrp.ltk.generated.parameters.LLRPStatus;
import org.llrp.ltk.types.SignedShort;

/** Writes LLRP frames byte by byte, so that what a client reads owes nothing to its own library. */
final class Wire {
  static final int IMPINJ = 25882;
  static final int CUSTOM = 1023;
  static final int HEADER = 10;

  private ByteBuffer bytes = ByteBuffer.allocate(128);

  /** A frame whose body a function writes. */
  static byte[] frame(int type, int id, Consumer<Wire> body) {
    var wire = new Wire();
    wire.message(type, id, body);
    return wire.toArray();
  }

  void message(int type, int id, Consumer<Wire> body) {
    int start = bytes.position();
    body.accept(u16(1 << 10 | type).u32(0).u32(id));
    bytes.putInt(start + 2, bytes.position() - start);
  }

  /** Writes a type-length-value parameter. */
  Wire tlv(SignedShort type, Consumer<Wire> body) {
    int start = bytes.position();
    body.accept(u16(type.intValue()).u16(0));
    bytes.putShort(start + 2, (short) (bytes.position() - start));
    return this;
  }

  /** Starts a type-value parameter. */
  Wire tv(SignedShort type) {
    return u8(0x80 | type.intValue());
  }

  /** Writes an Impinj parameter that holds one word. */
  Wire impinj(int subtype, int word) {
    return u16(CUSTOM).u16(14).u32(IMPINJ).u32(subtype).u16(word);
  }

  Wire status(int code, String text) {
    return tlv(LLRPStatus.TYPENUM, status -> status.u16(code).text(text));
  }

  Wire text(String text) {
    byte[] utf8 = text.getBytes(StandardCharsets.UTF_8);
    return u16(utf8.length).raw(utf8);
  }

  Wire raw(byte[] value) {
    room(value.length).put(value);
    return this;
  }

  Wire u8(int value) {
    room(1).put((byte) value);
    return this;
  }

  Wire u16(int value) {
    room(2).putShort((short) value);
    return this;
  }

  Wire u32(int value) {
    room(4).putInt(value);
    return this;
  }

  Wire u64(long value) {
    room(8).putLong(value);
    return this;
  }

  byte[] toArray() {
    return Arrays.copyOf(bytes.array(), bytes.position());
  }

  private ByteBuffer room(int size) {
    if (bytes.remaining() < size) {
      bytes = ByteBuffer.allocate(2 * bytes.capacity() + size).put(bytes.flip());
    }
    return bytes;
  }
}
