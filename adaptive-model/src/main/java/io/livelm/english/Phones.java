package io.livelm.english;

import java.util.List;

/** The 39 phones of the CMU dictionary, as their numbers, and how easily each is misheard. */
public final class Phones {
  /** The vowels come first. */
  public static final List<String> NAMES =
      List.of(
          ("IY IH EY EH AE AH ER AA AO OW UH UW AY AW OY"
                  + " P B T D K G F V TH DH S Z SH ZH CH JH M N NG L R W Y HH")
              .split(" "));

  public static final int COUNT = NAMES.size();

  private static final int VOWELS = 15;

  /** For each vowel, how low and how far back the tongue is. */
  private static final String HEIGHT = "011232233210332";

  private static final String BACKNESS = "010112234434134";

  /** For each consonant, from P on. Places go from the lips back. */
  private static final String PLACE = "112244111122333312423135";

  private static final String MANNER = "ssssssffffzzzzaannnllggg";
  private static final String VOICING = "010101010101010111111110";

  /** Consonants that recognizers confuse share a group; vowels, glides and H have none. */
  private static final String GROUP = "000000900000000" + "112233444255666677789000";

  private static final float[] SUBSTITUTION = new float[COUNT * COUNT];
  private static final float[] OMISSION = new float[COUNT];

  static {
    for (int a = 0; a < COUNT; a++) {
      OMISSION[a] = omission(NAMES.get(a), a < VOWELS);
      for (int b = 0; b < COUNT; b++) {
        SUBSTITUTION[a * COUNT + b] = a == b ? 0 : difference(Math.min(a, b), Math.max(a, b));
      }
    }
  }

  private Phones() {}

  private static float omission(String name, boolean vowel) {
    return switch (name) {
      case "AH", "HH", "Y" -> 0.45f;
      case "IH", "W", "T", "D" -> 0.6f;
      default -> vowel ? 0.75f : 0.8f;
    };
  }

  private static float difference(int a, int b) {
    String pair = NAMES.get(a) + " " + NAMES.get(b);
    if (b < VOWELS) {
      int apart =
          Math.abs(HEIGHT.charAt(a) - HEIGHT.charAt(b))
              + Math.abs(BACKNESS.charAt(a) - BACKNESS.charAt(b));
      return pair.contains("AH") ? 0.25f : Math.min(0.6f, 0.15f + 0.1f * apart);
    } else if (a < VOWELS) {
      return List.of("ER R", "IY Y", "UW W", "OW W", "OW L").contains(pair) ? 0.4f : 1.3f;
    } else if (List.of("B V", "T TH", "D DH", "V W", "N NG", "M N").contains(pair)) {
      return 0.4f;
    }
    int x = a - VOWELS;
    int y = b - VOWELS;
    boolean samePlace = PLACE.charAt(x) == PLACE.charAt(y);
    boolean sameManner = MANNER.charAt(x) == MANNER.charAt(y);
    float voicing = VOICING.charAt(x) == VOICING.charAt(y) ? 0 : 0.15f;
    if (GROUP.charAt(a) == GROUP.charAt(b) && group(a) > 0) {
      return 0.3f + (samePlace && sameManner ? 0 : voicing);
    }
    return voicing + (sameManner ? 0.6f : samePlace ? 0.75f : 0.95f);
  }

  /** From 1 to 9 for a consonant that helps to find a word, and 0 for any other phone. */
  public static int group(int phone) {
    return GROUP.charAt(phone) - '0';
  }

  /** From 0 for the same phone to about 1 for unlike ones. */
  public static float cost(int a, int b) {
    return SUBSTITUTION[a * COUNT + b];
  }

  /** The cheapest way to turn one pronunciation into the other. */
  public static float distance(byte[] a, byte[] b) {
    float[] row = new float[b.length + 1];
    for (int j = 0; j < b.length; j++) {
      row[j + 1] = row[j] + omission(b, j);
    }
    for (int i = 0; i < a.length; i++) {
      float dropped = omission(a, i);
      float diagonal = row[0];
      row[0] += dropped;
      for (int j = 0; j < b.length; j++) {
        float best = diagonal + SUBSTITUTION[a[i] * COUNT + b[j]];
        float above = row[j + 1] + dropped;
        float left = row[j] + omission(b, j);
        diagonal = row[j + 1];
        best = above < best ? above : best;
        row[j + 1] = left < best ? left : best;
      }
    }
    return row[b.length];
  }

  /** A phone that ends one word and begins the next is said once. */
  private static float omission(byte[] phones, int i) {
    return i > 0 && phones[i] == phones[i - 1] ? 0.1f : OMISSION[phones[i]];
  }
}
