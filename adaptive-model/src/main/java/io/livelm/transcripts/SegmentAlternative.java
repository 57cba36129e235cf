package io.livelm.transcripts;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One of a recognizer's guesses at a segment.
 *
 * @param logScore a natural log that can be compared with the other guesses', if there is one
 * @param confidence from 0 to 1
 */
public record SegmentAlternative(
    String text, @Nullable Double logScore, @Nullable Double confidence, List<SpokenWord> words) {}
