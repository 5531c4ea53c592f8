package org.wispsleep.format.table;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.StringWriter;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.stream.IntStream;
import java.util.zip.ZipException;
import org.wispsleep.error.UserException;

/**
 * Turns bytes into text, however they were saved: gzipped or not, in UTF-8, UTF-16 or UTF-32 with
 * their byte-order marks, in UTF-16 without one, or in Windows-1252.
 */
public final class TextFiles {
  private static final int BUFFER = 1 << 16;
  private static final int SNIFFED = 256;

  private TextFiles() {}

  /** Opens a file, or says why it cannot be read. */
  public static InputStream open(Path file) {
    if (Files.isDirectory(file)) {
      throw UserException.invalid(file + " is a folder; name a file");
    }
    try {
      return Files.newInputStream(file);
    } catch (IOException e) {
      throw failure(file.toString(), e);
    }
  }

  /** The whole text of a small file. */
  public static String read(Path file, int maxBytes) {
    try (InputStream in = open(file);
        Reader reader = decode(in, file.toString(), maxBytes)) {
      var text = new StringWriter();
      reader.transferTo(text);
      return text.toString();
    } catch (IOException e) {
      throw failure(file.toString(), e);
    }
  }

  /**
   * The text of a stream, without its byte-order mark. Closing the reader leaves the stream open.
   *
   * @param name what messages call the input
   * @param maxBytes the most bytes to accept, both before and after decompression
   */
  public static Reader decode(InputStream in, String name, long maxBytes) throws IOException {
    var packed = new CappedStream(in, name, maxBytes);
    InputStream bytes = new BufferedInputStream(packed, BUFFER);
    if (startsWith(peek(bytes), 0x1F, 0x8B)) {
      var unzipped = new CappedStream(new Gunzip(bytes), name, maxBytes);
      bytes = new BufferedInputStream(unzipped.unpacking(packed), BUFFER);
    }
    byte[] head = peek(bytes);
    if (startsWith(head, 'P', 'K', 3, 4) || startsWith(head, 0xD0, 0xCF, 0x11, 0xE0)) {
      throw UserException.invalid(
          name + " is a workbook or a zip archive, not text; unpack it or save it as CSV");
    }
    if (startsWith(head, 0xFF, 0xFE, 0, 0) || startsWith(head, 0, 0, 0xFE, 0xFF)) {
      return new InputStreamReader(bytes, Charset.forName("UTF-32"));
    }
    if (startsWith(head, 0xFF, 0xFE) || startsWith(head, 0xFE, 0xFF)) {
      return new InputStreamReader(bytes, StandardCharsets.UTF_16);
    }
    int evenZeros = zeros(head, 0);
    int oddZeros = zeros(head, 1);
    if (Math.abs(evenZeros - oddZeros) > head.length / 8) {
      return new InputStreamReader(bytes, evenZeros > oddZeros ? UTF_16BE : UTF_16LE);
    }
    if (startsWith(head, 0xEF, 0xBB, 0xBF)) {
      bytes.skipNBytes(3);
    }
    return new Utf8OrWindowsReader(bytes);
  }

  /** Words a failure to read for the user. */
  public static UserException failure(String name, IOException e) {
    String problem;
    if (e instanceof NoSuchFileException) {
      problem = "does not exist; check the path";
    } else if (e instanceof AccessDeniedException) {
      problem = "may not be read by this account; check its permissions";
    } else if (e instanceof EOFException) {
      problem = "is cut off before its end; copy or send it again";
    } else if (e instanceof ZipException) {
      problem = "is a damaged gzip file (" + e.getMessage() + "); copy or send it again";
    } else {
      problem = "cannot be read: " + e.getMessage();
    }
    return UserException.invalid(name + " " + problem, e);
  }

  /** A user's value in quotes, cut short and without control characters, fit for a message. */
  public static String quote(String value) {
    String shown = value.length() > 60 ? value.substring(0, 60) + "..." : value;
    return '"' + shown.replaceAll("[\\p{Cc}\\p{Cf}]", "?") + '"';
  }

  private static byte[] peek(InputStream in) throws IOException {
    in.mark(SNIFFED);
    byte[] head = in.readNBytes(SNIFFED);
    in.reset();
    return head;
  }

  private static boolean startsWith(byte[] head, int... magic) {
    return head.length >= magic.length
        && IntStream.range(0, magic.length).allMatch(i -> (head[i] & 0xFF) == magic[i]);
  }

  private static int zeros(byte[] head, int parity) {
    return (int)
        IntStream.range(0, head.length).filter(i -> i % 2 == parity && head[i] == 0).count();
  }
}
