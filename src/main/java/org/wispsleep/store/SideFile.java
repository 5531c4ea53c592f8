package org.wispsleep.store;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.wispsleep.error.UserException;

/**
 * One file of live reads that wait for the store. After a line with its version, each record is the
 * length and CRC-32 of a body, and the body: when it was written, the bed, and a block of reads. A
 * crash can tear only the last record, which is left out. Not thread-safe.
 */
final class SideFile {
  private static final Logger LOG = LoggerFactory.getLogger(SideFile.class);
  private static final String FORMAT = "wispsleep-reads ";
  private static final byte[] HEADER = (FORMAT + "1\n").getBytes(US_ASCII);
  private static final int LARGEST_BODY = 16 << 20;
  private static final int BYTES_PER_BATCH = 1 << 20;

  private final DataFolder folder;
  private Path path;

  /** The end of the last whole record, or 0 if there is no header. */
  private long size;

  private long reads;

  /**
   * Reads of one bed.
   *
   * @param written by this machine's clock
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared, and kept packed to spare memory.
  record Entry(long written, String bed, int reads, byte[] block) {}

  /** Takes over what an earlier run left under a name, if anything. */
  SideFile(DataFolder folder, String name) throws IOException {
    this.folder = folder;
    this.path = folder.resolve(name);
    if (Files.exists(path)) {
      size = forEachBatch(batch -> reads += batch.stream().mapToLong(Entry::reads).sum());
      if (Files.size(path) > size) {
        LOG.warn(
            "The last {} bytes of {} are not whole, and are left out",
            Files.size(path) - size,
            path);
      }
      if (reads == 0) {
        delete();
      }
    }
  }

  long reads() {
    return reads;
  }

  long size() {
    return size;
  }

  /** The entries are on disk when this returns. Unlike a channel, this file bears an interrupt. */
  void append(List<JournalEntry> entries, long now) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    if (size == 0) {
      bytes.write(HEADER);
    }
    for (JournalEntry entry : entries) {
      write(entry, now, new DataOutputStream(bytes));
    }
    try (RandomAccessFile file = new RandomAccessFile(path.toFile(), "rw")) {
      if (size == 0) {
        PrivateFiles.restrict(path);
        folder.sync();
      }
      file.setLength(size);
      try {
        file.seek(size);
        file.write(bytes.toByteArray());
        file.getFD().sync();
      } catch (IOException e) {
        file.setLength(size);
        throw e;
      }
    }
    size += bytes.size();
    reads += entries.stream().mapToLong(JournalEntry::reads).sum();
  }

  /** Gives out the whole records in order, and says where they end. */
  long forEachBatch(Consumer<List<Entry>> action) throws IOException {
    try (var in = new DataInputStream(new BufferedInputStream(Files.newInputStream(path)))) {
      if (!readHeader(in)) {
        return 0;
      }
      long end = HEADER.length;
      long given = end;
      List<Entry> batch = new ArrayList<>();
      for (byte[] body = readBody(in); body != null; body = readBody(in)) {
        var fields = new DataInputStream(new ByteArrayInputStream(body));
        batch.add(
            new Entry(
                fields.readLong(), fields.readUTF(), fields.readInt(), fields.readAllBytes()));
        end += 2 * Integer.BYTES + body.length;
        if (end - given >= BYTES_PER_BATCH) {
          action.accept(batch);
          batch = new ArrayList<>();
          given = end;
        }
      }
      action.accept(batch);
      return end;
    }
  }

  void rename(String name) throws IOException {
    path = Files.move(path, folder.resolve(name), StandardCopyOption.ATOMIC_MOVE);
  }

  /** For good, so that no power cut brings back reads that have been erased since. */
  void delete() throws IOException {
    Files.deleteIfExists(path);
    folder.sync();
    size = 0;
    reads = 0;
  }

  private static void write(JournalEntry entry, long now, DataOutputStream out) throws IOException {
    ByteArrayOutputStream body = new ByteArrayOutputStream();
    DataOutputStream fields = new DataOutputStream(body);
    fields.writeLong(now);
    fields.writeUTF(entry.bed());
    fields.writeInt(entry.reads());
    fields.write(entry.block());
    out.writeInt(body.size());
    out.writeInt(checksum(body.toByteArray()));
    body.writeTo(out);
  }

  private boolean readHeader(DataInputStream in) throws IOException {
    byte[] header = in.readNBytes(HEADER.length);
    boolean known = Arrays.equals(header, HEADER);
    if (!known && new String(header, US_ASCII).matches("(?s)" + FORMAT + "\\d[\\d\n]")) {
      throw UserException.conflict(
          path
              + " was written by a newer wispsleep. It is untouched; upgrade wispsleep to open it");
    }
    return known;
  }

  private static byte @Nullable [] readBody(DataInputStream in) throws IOException {
    ByteBuffer head = ByteBuffer.wrap(in.readNBytes(2 * Integer.BYTES));
    int length = head.remaining() == 2 * Integer.BYTES ? head.getInt() : 0;
    if (length <= 0 || length > LARGEST_BODY) {
      return null;
    }
    byte[] body = in.readNBytes(length);
    return body.length == length && checksum(body) == head.getInt() ? body : null;
  }

  private static int checksum(byte[] body) {
    CRC32 crc = new CRC32();
    crc.update(body);
    return (int) crc.getValue();
  }
}
