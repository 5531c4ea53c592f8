package org.wispsleep.sleep.deep;

import ai.djl.Device;
import ai.djl.engine.Engine;
import ai.djl.engine.EngineException;
import ai.djl.ndarray.NDManager;
import ai.djl.util.Utils;
import java.util.function.Function;
import org.wispsleep.error.UserException;

/** The only way in to PyTorch: offline, on one thread, and seeded. */
final class Torch {
  static final int SEED = 2021;

  private Torch() {}

  /**
   * Runs a job, then frees its tensors. Jobs take turns, because DJL has one gradient collector and
   * one random generator for the whole process.
   */
  static synchronized <T> T run(Function<NDManager, T> job) {
    Engine engine = engine();
    engine.setRandomSeed(SEED);
    try (NDManager tensors = engine.newBaseManager(Device.cpu())) {
      return job.apply(tensors);
    }
  }

  private static Engine engine() {
    // DJL reads these as its Engine class loads, and would otherwise report to its makers.
    System.setProperty("ai.djl.offline", "true");
    System.setProperty("OPT_OUT_TRACKING", "true");
    System.setProperty("ai.djl.pytorch.num_threads", "1");
    System.setProperty("ai.djl.pytorch.num_interop_threads", "1");
    if (!Utils.isOfflineMode()) {
      throw UserException.invalid(
          "the environment variable DJL_OFFLINE would let DJL use the network; unset it");
    }
    try {
      return Engine.getEngine("PyTorch");
    } catch (EngineException | LinkageError e) {
      throw UserException.unavailable(
          "PyTorch did not load; build with -Pdeep on this kind of machine, and leave 500 MB free"
              + " in ~/.djl.ai or the folder that DJL_CACHE_DIR names",
          e);
    }
  }
}
