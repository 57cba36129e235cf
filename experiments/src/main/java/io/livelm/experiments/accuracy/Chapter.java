package io.livelm.experiments.accuracy;

import java.nio.file.Path;
import java.util.Map;

/**
 * Experiments that fill one part of the accuracy page. The part's text is the resource {@code
 * NAME.md} beside this class, with a name in braces wherever a result goes.
 */
interface Chapter {
  String name();

  /** Throws if the lab lacks a file that {@link #run} reads. */
  void checkData(ExperimentContext lab);

  /** Returns the results by name, and writes any picture into {@code folder}. */
  Map<String, String> run(ExperimentContext lab, Path folder);
}
