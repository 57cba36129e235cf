package io.livelm.experiments.accuracy;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;

/** A language whose text is as it was published: not tokenized, and with no dev part. */
record RawLanguage(String name, String tag) {
  static final List<RawLanguage> ALL =
      List.of(new RawLanguage("Czech", "cs"), new RawLanguage("Chinese", "zh"));

  /** Throws if the lab lacks a file of any language. */
  static void checkData(ExperimentContext lab) {
    for (RawLanguage language : ALL) {
      language.train(lab);
      language.test(lab);
    }
  }

  Path train(ExperimentContext lab) {
    return lab.file("languages", name.toLowerCase(Locale.ROOT) + "-train");
  }

  Path test(ExperimentContext lab) {
    return lab.file("languages", name.toLowerCase(Locale.ROOT) + "-test");
  }
}
