package org.wispsleep.llrp;

import org.llrp.ltk.generated.messages.CUSTOM_MESSAGE;
import org.llrp.ltk.generated.parameters.Custom;
import org.llrp.ltk.types.BytesToEnd_HEX;
import org.llrp.ltk.types.LLRPBitList;
import org.llrp.ltk.types.UnsignedByte;
import org.llrp.ltk.types.UnsignedInteger;

/** Impinj's extensions to LLRP, as ltkjava's custom messages and parameters. */
final class Impinj {
  static final int VENDOR = 25882;

  static final int SEARCH_MODE = 23;
  static final int REPORT_CONTENT = 50;
  static final int ENABLE_PHASE = 52;
  static final int ENABLE_PEAK_RSSI = 53;
  static final int PHASE = 56;
  static final int PEAK_RSSI = 57;

  private static final int ENABLE_EXTENSIONS = 21;
  private static final int DUAL_TARGET = 2;

  private Impinj() {}

  /** The request that switches the extensions on for one connection. */
  static CUSTOM_MESSAGE enable() {
    var message = new CUSTOM_MESSAGE();
    message.setVendorIdentifier(new UnsignedInteger(VENDOR));
    message.setMessageSubtype(new UnsignedByte(ENABLE_EXTENSIONS));
    message.setData(new BytesToEnd_HEX(new LLRPBitList(new byte[4])));
    return message;
  }

  /** Has tags read again and again, and not once each time that they power up. */
  static Custom dualTarget() {
    return parameter(SEARCH_MODE, new byte[] {0, DUAL_TARGET});
  }

  static Custom phaseAndPeakRssi() {
    byte[] on = {0, 1};
    LLRPBitList content = parameter(ENABLE_PHASE, on).encodeBinary();
    content.append(parameter(ENABLE_PEAK_RSSI, on).encodeBinary());
    return parameter(REPORT_CONTENT, content.toByteArray());
  }

  static Custom parameter(int subtype, byte[] data) {
    var parameter = new Custom();
    parameter.setVendorIdentifier(new UnsignedInteger(VENDOR));
    parameter.setParameterSubtype(new UnsignedInteger(subtype));
    parameter.setData(new BytesToEnd_HEX(new LLRPBitList(data)));
    return parameter;
  }
}
