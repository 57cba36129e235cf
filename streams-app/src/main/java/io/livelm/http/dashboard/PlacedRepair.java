package io.livelm.http.dashboard;

/**
 * A repair, with its place in the repaired text and among that text's tokens.
 *
 * @param start where {@code to} begins in the repaired text, in UTF-16 units as the page counts
 * @param first the index of the first token that it wrote
 * @param last that of the last
 */
public record PlacedRepair(
    String from, String to, double probability, String source, int start, int first, int last) {}
