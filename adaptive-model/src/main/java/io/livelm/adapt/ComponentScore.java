package io.livelm.adapt;

import java.util.Map;

/**
 * What one component gave a word, which may be 0, and that component's weight in the blend.
 *
 * @param reasons the words of the history that changed the probability, each with its factor
 */
public record ComponentScore(
    String name, double probability, double weight, Map<String, Float> reasons) {}
