package org.wispsleep.breathing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Numbered samples that are NaN until they are set, and take no memory in long gaps. */
final class SparseSamples {
  private static final int PAGE = 1024;

  private final List<float @Nullable []> pages = new ArrayList<>();

  void set(int index, float value) {
    while (pages.size() <= index / PAGE) {
      pages.add(null);
    }
    float[] page = pages.get(index / PAGE);
    if (page == null) {
      page = new float[PAGE];
      Arrays.fill(page, Float.NaN);
      pages.set(index / PAGE, page);
    }
    page[index % PAGE] = value;
  }

  float get(int index) {
    float[] page = index / PAGE < pages.size() ? pages.get(index / PAGE) : null;
    return page == null ? Float.NaN : page[index % PAGE];
  }
}
