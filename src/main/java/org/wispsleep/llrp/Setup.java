package org.wispsleep.llrp;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import org.llrp.ltk.generated.messages.ENABLE_EVENTS_AND_REPORTS;
import org.llrp.ltk.generated.parameters.AntennaProperties;
import org.llrp.ltk.generated.parameters.ROSpec;
import org.llrp.ltk.types.LLRPMessage;
import org.wispsleep.llrp.Conversation.Reply;
import org.wispsleep.llrp.Requests.Notice;

/** Takes a reader from whatever state it was left in to a running inventory. */
final class Setup {
  private final Conversation reader;
  private final Events events;
  private final Delivery delivery;
  private final LinkState state;
  private final Timings timings;
  private final List<String> notes = new ArrayList<>();

  Setup(Conversation reader, Events events, Delivery delivery, LinkState state, Timings timings) {
    this.reader = reader;
    this.events = events;
    this.delivery = delivery;
    this.state = state;
    this.timings = timings;
  }

  /** Starts the inventory, and returns the ROSpec that the reader took. */
  ROSpec start(ReaderSettings settings, @Nullable RospecFile file) throws IOException {
    Capabilities capabilities =
        Capabilities.of(reader.require(Requests.capabilities(), "list its capabilities"));
    // Settings that cannot work fail here, before anything on the reader has changed.
    Function<IntPredicate, ROSpec> specs =
        file != null ? file::spec : InventorySpec.choose(settings, capabilities, notes)::spec;
    ROSpec plain = specs.apply(subtype -> false);

    optional(Requests.reset(), "go back to its default settings");
    boolean impinj = capabilities.mayBeImpinj() && reader.ask(Impinj.enable()).ok();
    if (!impinj) {
      notes.add("it has no Impinj extensions, so there is no phase and RSSI is in whole dBm");
    }
    // Some readers call it an error to delete all specs when there are none.
    reader.ask(Requests.deleteAccessSpecs());
    if (!reader.ask(Requests.deleteSpec(0)).ok()) {
      reader.ask(Requests.deleteSpec(plain.getROSpecID().toLong()));
    }
    optional(Requests.keepalives(timings.keepalive()), "send keepalives");
    subscribe();
    // Only a refusal is answered. Sent here, it cannot be taken for the answer to the ROSpec.
    reader.tell(new ENABLE_EVENTS_AND_REPORTS());
    for (var port :
        reader
            .ask(Requests.antennas())
            .parameters()
            .all(AntennaProperties.TYPENUM, AntennaProperties::new)) {
      state.antennaFound(port.getAntennaID().intValue(), port.getAntennaConnected().toBoolean());
    }

    ROSpec spec =
        add(
            specs,
            impinj,
            file == null
                ? "antennas, powerDbm and mode in the settings"
                : "the file " + settings.rospec());
    SpecSummary summary = SpecSummary.of(spec);
    delivery.inventoryStarts(capabilities.frequencies(summary.hopTable()));
    // Deleting another program's ROSpec may have been announced as the end of an inventory.
    events.takeInventoryEnded();
    reader.require(Requests.enable(spec), "enable its inventory");
    if (Requests.needsStart(spec)) {
      reader.require(Requests.start(spec), "start its inventory");
    }
    state.connected(capabilities.describe(summary, impinj, notes), summary.antennas());
    return spec;
  }

  /** Adds the ROSpec, giving up Impinj's report fields and then all its extensions if need be. */
  private ROSpec add(Function<IntPredicate, ROSpec> specs, boolean impinj, String source)
      throws IOException {
    List<IntPredicate> attempts =
        impinj
            ? List.of(
                subtype -> true, subtype -> subtype != Impinj.REPORT_CONTENT, subtype -> false)
            : List.of(subtype -> false);
    String firstRefusal = null;
    String refusal = null;
    for (IntPredicate extensions : attempts) {
      ROSpec spec = specs.apply(extensions);
      Reply reply = reader.ask(Requests.add(spec));
      if (reply.ok()) {
        if (firstRefusal != null) {
          state.warn(
              "extensions",
              "it refused an Impinj setting: "
                  + firstRefusal
                  + "; it runs without phase and fine RSSI until its firmware is updated");
        }
        return spec;
      }
      if (reply.equals(Reply.NONE)) {
        throw new LinkException(
            "it did not answer when given its inventory settings; restart the reader if this goes"
                + " on");
      }
      refusal = reply.refusal();
      firstRefusal = firstRefusal == null ? refusal : firstRefusal;
    }
    throw new LinkException("it refused the inventory settings: " + refusal + "; check " + source);
  }

  /** A reader that lacks one event refuses them all, so each is then asked for alone. */
  private void subscribe() throws IOException {
    Reply reply = reader.ask(Requests.events(List.of(Notice.values())));
    if (reply.equals(Reply.NONE)) {
      notes.add("it would not report unplugged antennas and other events: " + reply.refusal());
    } else if (!reply.ok()) {
      for (Notice notice : Notice.values()) {
        optional(Requests.events(List.of(notice)), "report " + notice.subject());
      }
    }
  }

  private void optional(LLRPMessage request, String purpose) throws IOException {
    Reply reply = reader.ask(request);
    if (!reply.ok()) {
      notes.add("it would not " + purpose + ": " + reply.refusal());
    }
  }
}
