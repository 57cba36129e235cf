package io.livelm.maxent;

/** Every template's features, in the form that is trained or in the form that is queried. */
interface Contexts {
  Template[] templates();

  /** Something to read the features with, for one document. */
  Reader newReader(MaxEntModel model);

  /** These features as they are saved, with the model's scales multiplied in. */
  PackedContexts packed(MaxEntModel model);

  /** Holds the rows of one history's contexts. */
  interface Reader {
    /** Looks up each template's context by its hash, and returns how many were found. */
    int find(long[] hashes);

    void addToClasses(Choice choice);

    void addToWords(Choice choice, int wordClass);
  }
}
