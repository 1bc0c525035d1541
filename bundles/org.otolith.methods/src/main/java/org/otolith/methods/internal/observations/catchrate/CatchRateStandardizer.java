package org.otolith.methods.internal.observations.catchrate;

import java.util.List;
import org.otolith.api.method.Progress;
import org.otolith.api.result.Result;
import org.otolith.core.internal.observations.catchrate.CatchRate;

/** One way to make an index of each group's records. */
interface CatchRateStandardizer {
  /** Gives the index by the year's place in the logbook, and keeps what else it finds. */
  List<CatchRate> index(CatchRateGroup fishery, Result.Builder result, Progress progress);

  /** Adds what it kept. */
  void finish(Result.Builder result);
}
