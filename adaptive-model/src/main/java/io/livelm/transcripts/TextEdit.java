package io.livelm.transcripts;

/**
 * Replaces part of a segment's text.
 *
 * @param start the index of the first {@code char} to replace
 * @param end the index after the last; the same as {@code start} to insert
 */
public record TextEdit(int start, int end, String replacement) {
  public TextEdit {
    if (start < 0 || end < start) {
      throw new IllegalArgumentException("no range: " + start + " to " + end);
    }
  }
}
