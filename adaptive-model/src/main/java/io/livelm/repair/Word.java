package io.livelm.repair;

import io.livelm.english.Pronouncer;
import io.livelm.english.WordFrequencies;
import it.unimi.dsi.fastutil.HashCommon;
import java.text.Normalizer;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import org.apache.commons.codec.language.DoubleMetaphone;
import org.jspecify.annotations.Nullable;

/** A word apart from its case and punctuation, with its sound. Words with one key are equal. */
final class Word {
  /** A word is rare below this Zipf frequency, which is 40 uses in a million words. */
  static final float RARE = 4.6f;

  /** Only words of general English are kept, so this is bounded and holds nobody's secrets. */
  private static final Map<String, Word> LISTED = new ConcurrentHashMap<>();

  private static final int MAX_LETTERS = 48;
  private static final DoubleMetaphone METAPHONE = new DoubleMetaphone();

  static {
    METAPHONE.setMaxCodeLen(MAX_LETTERS);
  }

  final String key;
  final byte[] phones;
  final float zipf;
  final long hash;

  private @Nullable String metaphone;

  private Word(String key) {
    this.key = key;
    phones = Pronouncer.pronounce(key.substring(0, Math.min(key.length(), MAX_LETTERS)));
    zipf = key.equals("'s") ? 7 : WordFrequencies.zipf(key);
    long sum = 1;
    for (int i = 0; i < key.length(); i++) {
      sum = HashCommon.mix(sum + key.charAt(i));
    }
    hash = sum;
  }

  static Word of(String written) {
    Word word = LISTED.get(written);
    if (word != null) {
      return word;
    }
    // A stored phrase is keys between spaces, so a key has no space and is its own key.
    String lower = Normalizer.normalize(written, Normalizer.Form.NFKC).toLowerCase(Locale.ROOT);
    String key =
        Normalizer.normalize(lower, Normalizer.Form.NFKC).replace('’', '\'').replace(' ', '\u00A0');
    boolean listed = key.equals("'s") || WordFrequencies.zipf(key) > WordFrequencies.UNLISTED;
    return listed ? LISTED.computeIfAbsent(key, Word::new) : new Word(key);
  }

  boolean isRare() {
    return zipf < RARE;
  }

  /** Whether it may be said letter by letter, as "GE" and "ASAP" are. */
  boolean mayBeInitials() {
    return key.length() <= 3 ? isRare() : key.length() == 4 && zipf < 3;
  }

  /** Its Double Metaphone code. */
  String metaphone() {
    String code = metaphone;
    if (code == null) {
      code = String.valueOf(METAPHONE.doubleMetaphone(key));
      metaphone = code;
    }
    return code;
  }

  /** The key of a phrase. */
  static String keyOf(List<Word> words) {
    return words.size() == 1
        ? words.get(0).key
        : words.stream().map(word -> word.key).collect(Collectors.joining(" "));
  }

  /** The hash of a phrase, from that of the phrase before this word, or from 0. */
  long hashAfter(long before) {
    return HashCommon.mix(before) + hash;
  }

  static long hashOf(List<Word> words) {
    long hash = 0;
    for (Word word : words) {
      hash = word.hashAfter(hash);
    }
    return hash;
  }

  static byte[] phonesOf(List<Word> words, boolean initialsByLetter) {
    byte[] all = new byte[0];
    for (Word word : words) {
      byte[] own =
          initialsByLetter && word.mayBeInitials() ? Pronouncer.spellOut(word.key) : word.phones;
      all = Arrays.copyOf(all, all.length + own.length);
      System.arraycopy(own, 0, all, all.length - own.length, own.length);
    }
    return all;
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Word word && hash == word.hash && key.equals(word.key);
  }

  @Override
  public int hashCode() {
    return Long.hashCode(hash);
  }
}
