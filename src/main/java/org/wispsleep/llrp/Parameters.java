package org.wispsleep.llrp;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.llrp.ltk.generated.enumerations.StatusCode;
import org.llrp.ltk.generated.parameters.LLRPStatus;
import org.llrp.ltk.types.LLRPBitList;
import org.llrp.ltk.types.SignedShort;
import org.llrp.ltk.types.UTF8String;

/**
 * A run of LLRP parameters, from which ltkjava is handed one at a time.
 *
 * <p>Given a whole message, ltkjava fails or drops the rest at the first parameter that is unknown
 * or out of order. Picking parameters out by type makes both harmless.
 */
final class Parameters {
  private static final int HEADER = 4;

  private final byte[] bytes;

  Parameters(byte[] bytes) {
    this.bytes = bytes;
  }

  /** Each parameter of a type that ltkjava can parse. */
  <T> List<T> all(SignedShort type, Function<LLRPBitList, T> parser) {
    return find(type).stream().flatMap(found -> parse(found, parser).stream()).toList();
  }

  <T> Optional<T> first(SignedShort type, Function<LLRPBitList, T> parser) {
    return all(type, parser).stream().findFirst();
  }

  boolean has(SignedShort type) {
    return !find(type).isEmpty();
  }

  /** What the parameters of a type hold after so many bytes of fixed fields. */
  Parameters inside(SignedShort type, int fields) {
    var inner = new ByteArrayOutputStream();
    for (byte[] found : find(type)) {
      int from = Math.min(HEADER + fields, found.length);
      inner.write(found, from, found.length - from);
    }
    return new Parameters(inner.toByteArray());
  }

  /** The status in the reader's own words, or null if it is a success. */
  @Nullable String refusal() {
    List<byte[]> found = find(LLRPStatus.TYPENUM);
    if (found.isEmpty() || found.get(0).length < HEADER + 2) {
      return "an answer with no status";
    }
    int code = ByteBuffer.wrap(found.get(0)).getChar(HEADER);
    if (code == StatusCode.M_Success) {
      return null;
    }
    // ltkjava rejects a status code that it does not know, and the reader's text with it.
    byte[] status = found.get(0).clone();
    ByteBuffer.wrap(status).putChar(HEADER, (char) StatusCode.M_Success);
    String text = parse(status, LLRPStatus::new).map(s -> text(s.getErrorDescription())).orElse("");
    String name =
        new StatusCode().isValidValue(code) ? new StatusCode(code).toString() : "status " + code;
    return text.isEmpty() ? name : "\"" + text + "\" (" + name + ")";
  }

  /** A reader's text, fit for one line of a log. */
  static String text(UTF8String string) {
    byte[] counted = string.encodeBinary().toByteArray();
    int length = Math.min(counted.length - 2, 300);
    return new String(counted, 2, length, StandardCharsets.UTF_8)
        .replaceAll("\\p{Cntrl}+", " ")
        .strip();
  }

  private List<byte[]> find(SignedShort type) {
    List<byte[]> found = new ArrayList<>();
    ByteBuffer buffer = ByteBuffer.wrap(bytes);
    int at = 0;
    while (at + HEADER <= bytes.length) {
      boolean tlv = bytes[at] >= 0;
      int length = tlv ? buffer.getChar(at + 2) : ReportDecoder.tvLength(bytes[at]);
      if (length < (tlv ? HEADER : 1) || at + length > bytes.length) {
        break;
      }
      if (tlv && (buffer.getChar(at) & 0x3FF) == type.intValue()) {
        found.add(Arrays.copyOfRange(bytes, at, at + length));
      }
      at += length;
    }
    return found;
  }

  private static <T> Optional<T> parse(byte[] parameter, Function<LLRPBitList, T> parser) {
    try {
      return Optional.of(parser.apply(new LLRPBitList(parameter)));
    } catch (RuntimeException damaged) {
      return Optional.empty();
    }
  }
}
