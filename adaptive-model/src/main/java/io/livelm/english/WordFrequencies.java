package io.livelm.english;

import static java.nio.charset.StandardCharsets.UTF_8;

import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;

/**
 * How common the words of general English are. A small or a specialized model has never seen many
 * ordinary words, and could not tell them from misheard names.
 *
 * <p>Each line of the file is a frequency, in tenths of the Zipf scale, and the words that have it.
 */
public final class WordFrequencies {
  /** What a word gets that is not listed. */
  public static final float UNLISTED = 2;

  private static final Object2IntOpenHashMap<String> TENTHS = load();

  private WordFrequencies() {}

  private static Object2IntOpenHashMap<String> load() {
    Object2IntOpenHashMap<String> tenths = new Object2IntOpenHashMap<>(40_000);
    tenths.defaultReturnValue((int) (10 * UNLISTED));
    try (DataInputStream in = Resources.open("word-frequencies.gz")) {
      for (String line : new String(in.readAllBytes(), UTF_8).lines().toList()) {
        String[] fields = line.split(" ", -1);
        int frequency = Integer.parseInt(fields[0]);
        for (int i = 1; i < fields.length; i++) {
          tenths.put(fields[i], frequency);
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return tenths;
  }

  /** The log10 of a lower-case word's count in a billion: 7.7 for "the", and 3 for a rare word. */
  public static float zipf(String word) {
    return TENTHS.getInt(word) / 10f;
  }
}
