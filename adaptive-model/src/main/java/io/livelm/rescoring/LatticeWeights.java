package io.livelm.rescoring;

import io.livelm.adapt.LanguageModel;
import io.livelm.adapt.ModelSections;
import io.livelm.text.InputException;
import java.nio.ByteBuffer;
import java.util.Optional;

/**
 * How a lattice's paths are ranked: by their acoustic score plus these. A penalty is a negative
 * bonus.
 *
 * @param modelWeight times the model's natural log probability
 * @param firstPassWeight times the lattice's own language model score
 * @param wordBonus for each word
 * @param unknownWordBonus for each word that the model lacks, on top of that
 * @param sentenceBonus for each sentence end
 * @param pauseBonus for each link of silence or noise inside a sentence
 * @param pauseSecondBonus for each second of those
 */
public record LatticeWeights(
    float modelWeight,
    float firstPassWeight,
    float wordBonus,
    float unknownWordBonus,
    float sentenceBonus,
    float pauseBonus,
    float pauseSecondBonus) {
  /** About what tuning gives for PocketSphinx on read speech. */
  public static final LatticeWeights DEFAULT = new LatticeWeights(9, 0, -7, 0, 6, -14, -30);

  private static final double LN_10 = Math.log(10);
  private static final String SECTION = "lattice-weights";
  private static final int VERSION = 1;
  private static final int BYTES = Integer.BYTES + 7 * Float.BYTES;

  /** What a nat of language model score is worth in acoustic score. */
  double scale() {
    return modelWeight + firstPassWeight;
  }

  /** The same for a recognizer whose acoustic scores are {@code factor} times as large. */
  LatticeWeights times(double factor) {
    float by = (float) factor;
    return new LatticeWeights(
        by * modelWeight,
        by * firstPassWeight,
        by * wordBonus,
        by * unknownWordBonus,
        by * sentenceBonus,
        by * pauseBonus,
        by * pauseSecondBonus);
  }

  /** {@code logProb} is log10, as all of the model's scores are. */
  double score(Step step, double logProb) {
    double bonus =
        switch (step.kind()) {
          case WORD -> wordBonus;
          case UNKNOWN_WORD -> wordBonus + unknownWordBonus;
          case SENTENCE_END -> sentenceBonus;
          case PAUSE -> pauseBonus + pauseSecondBonus * step.seconds();
          case NOTHING -> 0;
        };
    return step.acoustic()
        + firstPassWeight * step.firstPass()
        + modelWeight * LN_10 * logProb
        + bonus;
  }

  /** The model with these weights, which are kept apart from those for N-best lists. */
  public LanguageModel storedIn(LanguageModel model) {
    ByteBuffer bytes = ByteBuffer.allocate(BYTES).putInt(VERSION);
    bytes.putFloat(modelWeight).putFloat(firstPassWeight);
    bytes.putFloat(wordBonus).putFloat(unknownWordBonus).putFloat(sentenceBonus);
    bytes.putFloat(pauseBonus).putFloat(pauseSecondBonus);
    return ModelSections.with(model, SECTION, bytes.array());
  }

  /** The weights that a model has, if it was tuned on lattices. */
  public static Optional<LatticeWeights> of(LanguageModel model) {
    return ModelSections.get(model, SECTION).map(ByteBuffer::wrap).map(LatticeWeights::read);
  }

  private static LatticeWeights read(ByteBuffer bytes) {
    boolean readable = bytes.remaining() == BYTES && bytes.getInt() == VERSION;
    float[] values = new float[7];
    for (int i = 0; readable && i < values.length; i++) {
      values[i] = bytes.getFloat();
      readable = Float.isFinite(values[i]);
    }
    if (!readable || values[0] <= 0 || values[1] < 0) {
      throw new InputException(
          "the model's lattice weights are damaged or from a newer livelm; upgrade, or use --tune");
    }
    return new LatticeWeights(
        values[0], values[1], values[2], values[3], values[4], values[5], values[6]);
  }
}
