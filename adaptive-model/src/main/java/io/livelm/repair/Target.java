package io.livelm.repair;

import java.util.List;

/**
 * Words that a span could be replaced by, in one pronunciation.
 *
 * @param hash that of the words
 */
@SuppressWarnings("ArrayRecordComponent")
record Target(List<Word> words, long hash, byte[] phones) {
  /** As the words are read, and as they are said letter by letter if they may be initials. */
  static List<Target> of(List<Word> words) {
    Target read = soundingLike(words, Word.phonesOf(words, false));
    return words.stream().anyMatch(Word::mayBeInitials)
        ? List.of(read, soundingLike(words, Word.phonesOf(words, true)))
        : List.of(read);
  }

  static Target soundingLike(List<Word> words, byte[] phones) {
    return new Target(List.copyOf(words), Word.hashOf(words), phones);
  }
}
