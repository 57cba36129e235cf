package io.livelm.english;

import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.text.Normalizer;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Says how a word in lower case sounds to an English speaker. */
public final class Pronouncer {
  private static final LetterToSound RULES = load();

  private static final List<String> LETTER_NAMES =
      List.of(
          ("EY,B IY,S IY,D IY,IY,EH F,JH IY,EY CH,AY,JH EY,K EY,EH L,EH M,EH N,OW,P IY,K Y UW,AA R,"
                  + "EH S,T IY,Y UW,V IY,D AH B AH L Y UW,EH K S,W AY,Z IY")
              .split(","));
  private static final List<String> DIGIT_NAMES =
      List.of("zero", "one", "two", "three", "four", "five", "six", "seven", "eight", "nine");

  private static final Pattern PIECE = Pattern.compile("[a-z]+|[0-9&]");
  private static final Pattern SILENT = Pattern.compile("[\\p{M}']");
  private static final Pattern INITIALS = Pattern.compile("[b-z]|[^aeiouy]{2,5}");

  private Pronouncer() {}

  private static LetterToSound load() {
    try (DataInputStream in = Resources.open("letter-to-sound.gz")) {
      return new LetterToSound(in);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The word's phones. There are none for letters outside the Latin alphabet. */
  public static byte[] pronounce(String word) {
    return word.equals("'s") ? new byte[] {(byte) Phones.NAMES.indexOf("Z")} : say(word, false);
  }

  /** The phones of the word as an initialism, letter by letter. */
  public static byte[] spellOut(String word) {
    return say(word, true);
  }

  private static byte[] say(String word, boolean byLetter) {
    String plain = SILENT.matcher(Normalizer.normalize(word, Normalizer.Form.NFD)).replaceAll("");
    ByteArrayOutputStream phones = new ByteArrayOutputStream();
    for (Matcher piece = PIECE.matcher(plain); piece.find(); ) {
      String text = piece.group();
      char first = text.charAt(0);
      if (first < 'a') {
        phones.writeBytes(RULES.pronounce(first == '&' ? "an" : DIGIT_NAMES.get(first - '0')));
      } else if (byLetter || INITIALS.matcher(text).matches()) {
        text.chars().forEach(letter -> nameOf(letter, phones));
      } else {
        phones.writeBytes(RULES.pronounce(text));
      }
    }
    return phones.toByteArray();
  }

  private static void nameOf(int letter, ByteArrayOutputStream phones) {
    for (String phone : LETTER_NAMES.get(letter - 'a').split(" ", -1)) {
      phones.write(Phones.NAMES.indexOf(phone));
    }
  }
}
