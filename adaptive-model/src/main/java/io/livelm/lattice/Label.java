package io.livelm.lattice;

import io.livelm.text.Vocabulary;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * What a lattice's label stands for.
 *
 * @param word null if the label is no word
 * @param filler whether it names silence or a noise
 */
record Label(@Nullable String word, boolean filler) {
  static final Label NONE = new Label(null, false);

  private static final Pattern EMPTY =
      Pattern.compile("(?i)|!NULL|!SENT_(START|END)|!ENTER|!EXIT|<eps>|</?s>|#\\d+");
  private static final Pattern UNKNOWN = Pattern.compile("(?i)<unk>|\\[unk]|!UNK");
  private static final Pattern FILLER = Pattern.compile("<.+>|\\[.+]|\\+\\+.+\\+\\+|![A-Z_]+");
  private static final Pattern PRONUNCIATION = Pattern.compile("(?<=.)\\(\\d+\\)$");

  static Label of(String text) {
    String base = text.endsWith(")") ? PRONUNCIATION.matcher(text).replaceFirst("") : text;
    if (!base.isEmpty() && Character.isLetter(base.charAt(0))) {
      return new Label(base, false);
    } else if (EMPTY.matcher(base).matches()) {
      return NONE;
    } else if (UNKNOWN.matcher(base).matches()) {
      return new Label(Vocabulary.UNKNOWN, false);
    }
    return FILLER.matcher(base).matches() ? new Label(null, true) : new Label(base, false);
  }

  /** A link with no word is a pause if it covers some of the sound, and else only joins nodes. */
  WordLattice.Link link(int from, int to, double seconds, double acoustic, double language) {
    boolean pause = word == null && (filler || seconds > 0 || acoustic != 0);
    return new WordLattice.Link(
        from, to, word, pause, (float) Math.max(0, seconds), acoustic, language);
  }
}
