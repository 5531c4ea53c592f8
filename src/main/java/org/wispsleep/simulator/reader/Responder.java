package org.wispsleep.simulator.reader;

import java.nio.ByteBuffer;
import java.util.HashSet;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.llrp.ltk.exceptions.InvalidLLRPMessageException;
import org.llrp.ltk.generated.LLRPMessageFactory;
import org.llrp.ltk.generated.enumerations.KeepaliveTriggerType;
import org.llrp.ltk.generated.enumerations.StatusCode;
import org.llrp.ltk.generated.messages.ADD_ROSPEC;
import org.llrp.ltk.generated.messages.CLOSE_CONNECTION;
import org.llrp.ltk.generated.messages.CLOSE_CONNECTION_RESPONSE;
import org.llrp.ltk.generated.messages.CUSTOM_MESSAGE;
import org.llrp.ltk.generated.messages.DELETE_ACCESSSPEC;
import org.llrp.ltk.generated.messages.DELETE_ROSPEC;
import org.llrp.ltk.generated.messages.DISABLE_ROSPEC;
import org.llrp.ltk.generated.messages.ENABLE_EVENTS_AND_REPORTS;
import org.llrp.ltk.generated.messages.ENABLE_ROSPEC;
import org.llrp.ltk.generated.messages.ERROR_MESSAGE;
import org.llrp.ltk.generated.messages.KEEPALIVE_ACK;
import org.llrp.ltk.generated.messages.SET_READER_CONFIG;
import org.llrp.ltk.generated.messages.START_ROSPEC;
import org.llrp.ltk.generated.messages.STOP_ROSPEC;
import org.llrp.ltk.generated.parameters.AntennaProperties;
import org.llrp.ltk.generated.parameters.KeepaliveSpec;
import org.llrp.ltk.generated.parameters.ROSpec;
import org.llrp.ltk.types.LLRPMessage;
import org.llrp.ltk.types.UnsignedInteger;

/** Answers one connection's requests, and holds the settings that they make. */
final class Responder {
  private static final Consumer<Wire> SUCCESS = wire -> wire.status(StatusCode.M_Success, "");
  private static final int ENABLE_EXTENSIONS = 21;

  private final Device device;
  private final Set<Integer> events = new HashSet<>();
  private boolean extensions;
  private int keepaliveMillis;
  private @Nullable Inventory spec;
  private boolean enabled;
  private boolean active;
  private boolean finished;

  Responder(Device device) {
    this.device = device;
  }

  /** The inventory, while it runs. */
  @Nullable Inventory running() {
    return active ? spec : null;
  }

  /** The time between keepalives, or 0 for none. */
  int keepaliveMillis() {
    return keepaliveMillis;
  }

  /** Whether the client asked for a NotificationEventType. */
  boolean wants(int event) {
    return events.contains(event);
  }

  /** Whether the client has closed the connection. */
  boolean finished() {
    return finished;
  }

  /** The frame that answers a request; empty if it takes no answer. */
  byte[] answer(byte[] frame) {
    int type = ByteBuffer.wrap(frame).getShort() & 0x3FF;
    int id = ByteBuffer.wrap(frame).getInt(6);
    if (type == KEEPALIVE_ACK.TYPENUM.intValue()
        || type == ENABLE_EVENTS_AND_REPORTS.TYPENUM.intValue()) {
      return new byte[0];
    }
    if (frame[0] >> 2 != 1) {
      return error(id, StatusCode.M_UnsupportedVersion, "only LLRP 1.0.1 is supported");
    }
    int replyType =
        type == CLOSE_CONNECTION.TYPENUM.intValue()
            ? CLOSE_CONNECTION_RESPONSE.TYPENUM.intValue()
            : type == Wire.CUSTOM ? type : type + 10;
    try {
      LLRPMessage request = LLRPMessageFactory.createLLRPMessage(frame);
      Consumer<Wire> body = request == null ? null : serve(request);
      return body == null
          ? error(id, StatusCode.M_UnsupportedMessage, "unsupported message")
          : Wire.frame(replyType, id, body);
    } catch (Refusal refusal) {
      return Wire.frame(
          replyType,
          id,
          wire -> wire.status(StatusCode.M_FieldError, String.valueOf(refusal.getMessage())));
    } catch (InvalidLLRPMessageException | RuntimeException e) {
      return error(id, StatusCode.M_ParameterError, "malformed message");
    }
  }

  private @Nullable Consumer<Wire> serve(LLRPMessage request) throws Refusal {
    switch (request.getName()) {
      case "GET_READER_CAPABILITIES" -> {
        return device.hardware()::writeCapabilities;
      }
      case "GET_READER_CONFIG" -> {
        return SUCCESS.andThen(this::antennas);
      }
      case "CUSTOM_MESSAGE" -> {
        return enableExtensions((CUSTOM_MESSAGE) request);
      }
      case "SET_READER_CONFIG" -> configure((SET_READER_CONFIG) request);
      case "ADD_ROSPEC" -> add(((ADD_ROSPEC) request).getROSpec());
      case "DELETE_ROSPEC" -> delete(((DELETE_ROSPEC) request).getROSpecID().intValue());
      case "ENABLE_ROSPEC" -> {
        active |= find(((ENABLE_ROSPEC) request).getROSpecID()).immediate();
        enabled = true;
      }
      case "DISABLE_ROSPEC" -> {
        find(((DISABLE_ROSPEC) request).getROSpecID());
        enabled = false;
        active = false;
      }
      case "START_ROSPEC" -> {
        find(((START_ROSPEC) request).getROSpecID());
        Refusal.unless(enabled && !active, "the ROSpec is not Inactive");
        active = true;
      }
      case "STOP_ROSPEC" -> {
        find(((STOP_ROSPEC) request).getROSpecID());
        Refusal.unless(active, "the ROSpec is not Active");
        active = false;
      }
      case "DELETE_ACCESSSPEC" ->
          Refusal.unless(
              ((DELETE_ACCESSSPEC) request).getAccessSpecID().intValue() == 0,
              "no such AccessSpec");
      case "CLOSE_CONNECTION" -> {
        finished = true;
        active = false;
      }
      default -> {
        return null;
      }
    }
    return SUCCESS;
  }

  private @Nullable Consumer<Wire> enableExtensions(CUSTOM_MESSAGE request) {
    if (device.has(Fault.NO_EXTENSIONS)
        || request.getVendorIdentifier().intValue() != Wire.IMPINJ
        || request.getMessageSubtype().toInteger() != ENABLE_EXTENSIONS) {
      return null;
    }
    extensions = true;
    return wire -> SUCCESS.accept(wire.u32(Wire.IMPINJ).u8(ENABLE_EXTENSIONS + 1));
  }

  private void antennas(Wire wire) {
    IntStream.rangeClosed(1, device.hardware().ports())
        .forEach(
            port ->
                wire.tlv(
                    AntennaProperties.TYPENUM,
                    w -> w.u8(device.isPlugged(port) ? 0x80 : 0).u16(port).u16(0)));
  }

  private void configure(SET_READER_CONFIG request) throws Refusal {
    if (request.getResetToFactoryDefault().toBoolean()) {
      keepaliveMillis = 0;
      events.clear();
    }
    KeepaliveSpec keepalive = request.getKeepaliveSpec();
    if (keepalive != null) {
      Refusal.unless(!device.has(Fault.NO_KEEPALIVES), "KeepaliveSpec is not supported");
      boolean periodic =
          keepalive.getKeepaliveTriggerType().intValue() == KeepaliveTriggerType.Periodic;
      keepaliveMillis = periodic ? keepalive.getPeriodicTriggerValue().intValue() : 0;
    }
    if (request.getReaderEventNotificationSpec() != null) {
      for (var event : request.getReaderEventNotificationSpec().getEventNotificationStateList()) {
        events.remove(event.getEventType().intValue());
        if (event.getNotificationState().toBoolean()) {
          events.add(event.getEventType().intValue());
        }
      }
    }
  }

  private void add(ROSpec request) throws Refusal {
    Refusal.unless(device.specId().get() == 0, "a ROSpec already exists");
    var inventory = new Inventory(request, device.hardware(), extensions);
    Refusal.unless(
        !(device.has(Fault.REFUSED_SETTING) && inventory.reports(Inventory.Field.PHASE)),
        "RF phase is not supported by this firmware");
    spec = inventory;
    device.specId().set(inventory.id());
  }

  private void delete(int id) throws Refusal {
    Refusal.unless(id == 0 || id == device.specId().get(), "no such ROSpec");
    device.specId().set(0);
    spec = null;
    enabled = false;
    active = false;
  }

  private Inventory find(UnsignedInteger id) throws Refusal {
    if (spec == null || (id.intValue() != 0 && id.intValue() != spec.id())) {
      throw new Refusal("no such ROSpec");
    }
    return spec;
  }

  private static byte[] error(int id, int code, String text) {
    return Wire.frame(ERROR_MESSAGE.TYPENUM.intValue(), id, wire -> wire.status(code, text));
  }
}
