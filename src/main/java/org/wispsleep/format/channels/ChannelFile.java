package org.wispsleep.format.channels;

import java.io.IOException;
import java.io.InputStream;
import java.time.ZoneOffset;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.wispsleep.format.table.TextFiles;
import org.wispsleep.signal.FrameSink;
import org.wispsleep.timeline.Interval;
import org.wispsleep.timeline.PostureSpan;
import org.wispsleep.timeline.StageSpan;

/** A file of sampled channels. It holds nothing open between calls, and no samples in memory. */
public interface ChannelFile {
  /** Tells CSV from EDF by content, and goes through the file once to check its times. */
  static ChannelFile open(Source source) {
    boolean edf;
    try (InputStream in = source.bytes().open()) {
      edf = EdfLayout.begins(in.readNBytes(EdfLayout.BLOCK));
    } catch (IOException e) {
      throw TextFiles.failure(source.name(), e);
    }
    return edf ? new EdfFile(source) : new CsvFile(source);
  }

  List<String> names();

  /** A channel's unit, or empty. */
  String unit(int channel);

  /** A channel's usual number of samples a second. */
  double rate(int channel);

  /** From the first sample to one step after the last. */
  Interval span();

  /** Gives the frames of some channels, with rising times. */
  void read(int[] channels, FrameSink sink);

  List<PostureSpan> postures();

  List<StageSpan> stages();

  /** That of the file's own times, if they have one. */
  @Nullable ZoneOffset offset();
}
