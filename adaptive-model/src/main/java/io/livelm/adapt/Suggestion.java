package io.livelm.adapt;

/** A word that may come next, and its log10 probability. */
public record Suggestion(String word, double logProb) {}
