package io.livelm.tuning;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** Sums word errors over segments, and how many names were got right. Rates are in percent. */
public final class TranscriptErrors {
  private final Set<String> names;
  private long words;
  private long errors;
  private long namesSaid;
  private long namesWritten;
  private long namesRight;

  /** {@code names} are words in lower case. */
  public TranscriptErrors(Set<String> names) {
    this.names = names;
  }

  /** The errors of documents that nothing has repaired. */
  public static TranscriptErrors asHeard(List<HeardDocument> documents, Set<String> names) {
    TranscriptErrors counts = new TranscriptErrors(names);
    for (HeardDocument document : documents) {
      document.segments().forEach(pair -> counts.add(pair.reference(), pair.heard().text()));
    }
    return counts;
  }

  public void add(String reference, String text) {
    List<String> said = CountedWords.of(reference);
    List<String> written = CountedWords.of(text);
    words += said.size();
    errors += CountedWords.compare(said, written).errors();
    List<String> left = new ArrayList<>(said.stream().filter(names::contains).toList());
    namesSaid += left.size();
    for (String word : written) {
      if (names.contains(word)) {
        namesWritten++;
        namesRight += left.remove(word) ? 1 : 0;
      }
    }
  }

  public double wer() {
    return percent(errors, words);
  }

  public boolean hasNames() {
    return namesSaid > 0;
  }

  public double nameRecall() {
    return percent(namesRight, namesSaid);
  }

  public double namePrecision() {
    return percent(namesRight, namesWritten);
  }

  public double nameF1() {
    return percent(2 * namesRight, namesSaid + namesWritten);
  }

  private static double percent(long part, long whole) {
    return 100.0 * part / Math.max(1, whole);
  }
}
