package io.livelm.events;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.livelm.adapt.LanguageModel;
import io.livelm.avro.Event;
import io.livelm.avro.StoredHint;
import io.livelm.text.Vocabulary;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Hints, oldest first, each with the first final that it applies to. A phrase is tokens between
 * spaces.
 */
record HintList(List<StoredHint> entries) {
  static final HintList EMPTY = new HintList(List.of());

  /** The phrases of a HINTS event. In its text, a line, a comma or a semicolon ends one. */
  static List<String> phrasesOf(Event event, LanguageModel model) throws Refusal {
    List<String> texts = new ArrayList<>(event.getHints() == null ? List.of() : event.getHints());
    if (event.getText() != null) {
      texts.addAll(List.of(event.getText().split("[\\n;，；、]|(?<!\\d),|,(?!\\d)")));
    }
    Set<String> phrases = new LinkedHashSet<>();
    for (String text : texts) {
      List<String> tokens = new ArrayList<>(model.tokenize(text));
      tokens.removeIf(Vocabulary.END::equals);
      String phrase = String.join(" ", tokens);
      int bytes = phrase.getBytes(UTF_8).length;
      if (bytes > Limits.HINT_BYTES) {
        throw new Refusal(Limits.exceeded("a hint is too long", bytes, Limits.HINT_BYTES));
      }
      if (!phrase.isEmpty() && phrases.add(phrase) && phrases.size() > Limits.HINTS) {
        throw new Refusal("the event has more than " + Limits.HINTS + " hints");
      }
    }
    return List.copyOf(phrases);
  }

  /**
   * These and more. A repeat keeps its start and counts as new; beyond the limit, the oldest go.
   */
  HintList plus(List<String> phrases, long segment) {
    Map<String, StoredHint> all = new LinkedHashMap<>();
    entries.forEach(hint -> all.put(hint.getPhrase(), hint));
    for (String phrase : phrases) {
      StoredHint earlier = all.remove(phrase);
      all.put(phrase, earlier == null ? new StoredHint(phrase, segment) : earlier);
    }
    return new HintList(
        all.values().stream().skip(Math.max(0, all.size() - Limits.HINTS)).toList());
  }

  /** The phrases that apply to a final. */
  List<String> at(long segment) {
    return entries.stream()
        .filter(hint -> hint.getSegment() <= segment)
        .map(StoredHint::getPhrase)
        .toList();
  }
}
