package org.wispsleep.llrp;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.channels.ReadableByteChannel;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import org.wispsleep.testing.Needs;

/** Builds and cuts up frames for tests. */
final class Frames {
  private Frames() {}

  static byte[] hex(String text) {
    return HexFormat.of().parseHex(text.replace(" ", ""));
  }

  static String tlv(int type, String body) {
    return "%04x%04x".formatted(type, 4 + hex(body).length) + body;
  }

  static byte[] frame(int type, int id, String body) {
    return hex("%04x%08x%08x".formatted(1 << 10 | type, 10 + hex(body).length, id) + body);
  }

  /** The whole frames in a stream that arrives so many bytes at a time. */
  static List<byte[]> split(byte[] stream, int piece) throws IOException {
    var in =
        new ByteArrayInputStream(stream) {
          @Override
          public synchronized int read(byte[] into, int at, int length) {
            return super.read(into, at, Math.min(length, piece));
          }

          @Override
          public synchronized int available() {
            return 0;
          }
        };
    ReadableByteChannel channel = Channels.newChannel(in);
    var buffer = new FrameBuffer();
    List<byte[]> frames = new ArrayList<>();
    while (buffer.fill(channel) >= 0) {
      while (buffer.next()) {
        frames.add(
            Arrays.copyOfRange(
                buffer.array(), buffer.bodyStart() - FrameBuffer.HEADER, buffer.bodyEnd()));
      }
    }
    return frames;
  }

  static Parameters parameters(byte[] frame) {
    return new Parameters(Arrays.copyOfRange(frame, FrameBuffer.HEADER, frame.length));
  }

  static byte[] real(String name) throws IOException {
    return Files.readAllBytes(Needs.data("llrp/" + name));
  }
}
