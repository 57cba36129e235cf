package io.livelm.adapt;

import io.livelm.component.History;
import java.util.ArrayList;
import java.util.List;

/** Reads back the end of a document. */
public final class LatestTokens {
  private LatestTokens() {}

  /**
   * The last {@code count} tokens in order, or all if there are fewer. None is the profile's. Every
   * document can give {@link Retention#SPAN} of them.
   */
  public static List<String> of(Document document, int count) {
    History history = document.history();
    List<String> tokens = new ArrayList<>();
    for (int ago = (int) Math.min(count, document.position()); ago > 0; ago--) {
      tokens.add(history.word(history.ago(ago)));
    }
    return tokens;
  }
}
