package io.livelm.blend;

/**
 * The name that release 0.1.0 has in the signatures of {@link Blend} and {@link Observation}.
 *
 * @deprecated use {@link BlendFeatures}
 */
@Deprecated
public final class Situation extends BlendFeatures {
  public Situation(int components, int evidenceSize) {
    super(components, evidenceSize);
  }
}
