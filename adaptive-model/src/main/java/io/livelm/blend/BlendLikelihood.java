package io.livelm.blend;

import java.util.List;

/** What a blend makes of text that was already observed, without asking the components again. */
public final class BlendLikelihood {
  private BlendLikelihood() {}

  /** Each token's log10 probability. That of an unknown word may be off by its scale. */
  public static double[] logProbs(Blend blend, List<Observation> observations) {
    if (observations.isEmpty()) {
      return new double[0];
    }
    Observation first = observations.get(0);
    BlendFeatures features = new BlendFeatures(first.active.length, first.evidence.length);
    double[] weights = new double[first.active.length];
    double[] logProbs = new double[observations.size()];
    for (int i = 0; i < logProbs.length; i++) {
      Observation token = observations.get(i);
      System.arraycopy(token.active, 0, features.active, 0, token.active.length);
      System.arraycopy(token.extent, 0, features.extent, 0, token.extent.length);
      System.arraycopy(token.evidence, 0, features.evidence, 0, token.evidence.length);
      blend.weigh(features, weights);
      logProbs[i] = Math.log10(token.mixed(weights));
    }
    return logProbs;
  }
}
