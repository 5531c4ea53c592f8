package org.wispsleep.sensor.ecg;

import java.util.List;
import java.util.Map;
import org.wispsleep.sensor.Input;
import org.wispsleep.sensor.Measured;
import org.wispsleep.sensor.Sensor;
import org.wispsleep.timeline.Interval;
import org.wispsleep.timeline.Timeline;
import org.wispsleep.timeline.Track;

/** One lead of an electrocardiogram, in any unit and either polarity. */
public final class EcgSensor implements Sensor {
  @Override
  public String name() {
    return "ecg";
  }

  @Override
  public String files() {
    return "WFDB (.hea), channels CSV or EDF";
  }

  @Override
  public Map<String, String> options() {
    return Map.of(Lead.OPTION, "the name of the lead to use");
  }

  @Override
  public Measured read(Input input) {
    Lead lead = Lead.open(input);
    List<Beat> beats = lead.beats(input.heap());
    var tachogram = new Tachogram(beats, lead.span());
    Timeline timeline =
        Timeline.over(lead.span())
            .with(Track.HEART_RATE, tachogram.heartRate())
            .with(Track.RMSSD, tachogram.rmssd())
            .with(Track.SDANN, tachogram.sdann())
            .with(Track.BREATHING, EcgBreathing.of(beats, lead.span()));
    if (input.wants(Input.Wish.BEATS)) {
      List<Interval> marks =
          beats.stream()
              .map(beat -> Math.round(beat.time()))
              .map(time -> new Interval(time, time + 1))
              .toList();
      timeline = timeline.with(Track.BEATS, Track.BEATS.clip(marks, lead.span()));
    }
    return Measured.of(timeline).withOffset(lead.offset());
  }
}
