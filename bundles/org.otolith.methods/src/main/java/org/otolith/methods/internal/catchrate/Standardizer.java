package org.otolith.methods.internal.catchrate;

import java.util.List;
import org.otolith.core.internal.catchrate.Rate;
import org.otolith.engine.internal.method.Progress;
import org.otolith.engine.internal.result.Result;

/** One way to make an index of each group's records. */
interface Standardizer {
  /** Gives the index by the year's place in the logbook, and keeps what else it finds. */
  List<Rate> index(Fishery fishery, Result.Builder result, Progress progress);

  /** Adds what it kept. */
  void finish(Result.Builder result);
}
