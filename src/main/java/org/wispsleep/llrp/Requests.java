package org.wispsleep.llrp;

import java.util.List;
import org.llrp.ltk.generated.enumerations.GetReaderCapabilitiesRequestedData;
import org.llrp.ltk.generated.enumerations.GetReaderConfigRequestedData;
import org.llrp.ltk.generated.enumerations.KeepaliveTriggerType;
import org.llrp.ltk.generated.enumerations.NotificationEventType;
import org.llrp.ltk.generated.enumerations.ROSpecStartTriggerType;
import org.llrp.ltk.generated.messages.ADD_ROSPEC;
import org.llrp.ltk.generated.messages.DELETE_ACCESSSPEC;
import org.llrp.ltk.generated.messages.DELETE_ROSPEC;
import org.llrp.ltk.generated.messages.ENABLE_ROSPEC;
import org.llrp.ltk.generated.messages.GET_READER_CAPABILITIES;
import org.llrp.ltk.generated.messages.GET_READER_CONFIG;
import org.llrp.ltk.generated.messages.SET_READER_CONFIG;
import org.llrp.ltk.generated.messages.START_ROSPEC;
import org.llrp.ltk.generated.messages.STOP_ROSPEC;
import org.llrp.ltk.generated.parameters.EventNotificationState;
import org.llrp.ltk.generated.parameters.KeepaliveSpec;
import org.llrp.ltk.generated.parameters.ROSpec;
import org.llrp.ltk.generated.parameters.ReaderEventNotificationSpec;
import org.llrp.ltk.types.Bit;
import org.llrp.ltk.types.LLRPMessage;
import org.llrp.ltk.types.UnsignedInteger;
import org.llrp.ltk.types.UnsignedShort;

/** The plain LLRP requests that a link sends. */
final class Requests {
  /** The events that a link asks to be told of. */
  enum Notice {
    INVENTORY(NotificationEventType.ROSpec_Event, "the end of an inventory"),
    BUFFER(NotificationEventType.Report_Buffer_Fill_Warning, "a filling buffer"),
    FAULT(NotificationEventType.Reader_Exception_Event, "its faults"),
    ANTENNA(NotificationEventType.Antenna_Event, "unplugged antennas");

    private final int type;
    private final String subject;

    Notice(int type, String subject) {
      this.type = type;
      this.subject = subject;
    }

    String subject() {
      return subject;
    }
  }

  private Requests() {}

  static LLRPMessage capabilities() {
    var request = new GET_READER_CAPABILITIES();
    request.setRequestedData(
        new GetReaderCapabilitiesRequestedData(GetReaderCapabilitiesRequestedData.All));
    return request;
  }

  static LLRPMessage antennas() {
    var request = new GET_READER_CONFIG();
    request.setAntennaID(new UnsignedShort(0));
    request.setRequestedData(
        new GetReaderConfigRequestedData(GetReaderConfigRequestedData.AntennaProperties));
    request.setGPIPortNum(new UnsignedShort(0));
    request.setGPOPortNum(new UnsignedShort(0));
    return request;
  }

  /** Undoes another program's LLRP settings, such as a tag filter or a low duty cycle. */
  static LLRPMessage reset() {
    return configuration(true);
  }

  static LLRPMessage keepalives(int millis) {
    var keepalive = new KeepaliveSpec();
    keepalive.setKeepaliveTriggerType(new KeepaliveTriggerType(KeepaliveTriggerType.Periodic));
    keepalive.setPeriodicTriggerValue(new UnsignedInteger(millis));
    SET_READER_CONFIG request = configuration(false);
    request.setKeepaliveSpec(keepalive);
    return request;
  }

  static LLRPMessage events(List<Notice> notices) {
    var events = new ReaderEventNotificationSpec();
    for (Notice notice : notices) {
      var event = new EventNotificationState();
      event.setEventType(new NotificationEventType(notice.type));
      event.setNotificationState(new Bit(true));
      events.addToEventNotificationStateList(event);
    }
    SET_READER_CONFIG request = configuration(false);
    request.setReaderEventNotificationSpec(events);
    return request;
  }

  static LLRPMessage deleteAccessSpecs() {
    var request = new DELETE_ACCESSSPEC();
    request.setAccessSpecID(new UnsignedInteger(0));
    return request;
  }

  /** Deletes one ROSpec, or all of them for id 0. */
  static LLRPMessage deleteSpec(long id) {
    var request = new DELETE_ROSPEC();
    request.setROSpecID(new UnsignedInteger(id));
    return request;
  }

  static LLRPMessage add(ROSpec spec) {
    var request = new ADD_ROSPEC();
    request.setROSpec(spec);
    return request;
  }

  static LLRPMessage enable(ROSpec spec) {
    var request = new ENABLE_ROSPEC();
    request.setROSpecID(spec.getROSpecID());
    return request;
  }

  /** Whether a ROSpec has no trigger of its own to start it. */
  static boolean needsStart(ROSpec spec) {
    return spec.getROBoundarySpec().getROSpecStartTrigger().getROSpecStartTriggerType().intValue()
        == ROSpecStartTriggerType.Null;
  }

  static LLRPMessage start(ROSpec spec) {
    var request = new START_ROSPEC();
    request.setROSpecID(spec.getROSpecID());
    return request;
  }

  static LLRPMessage stop(ROSpec spec) {
    var request = new STOP_ROSPEC();
    request.setROSpecID(spec.getROSpecID());
    return request;
  }

  private static SET_READER_CONFIG configuration(boolean reset) {
    var request = new SET_READER_CONFIG();
    request.setResetToFactoryDefault(new Bit(reset));
    return request;
  }
}
