package io.livelm.events;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.livelm.adapt.LanguageModel;
import io.livelm.avro.Event;
import io.livelm.repair.KnownHint;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/**
 * Hints, oldest first, each with the first final that it applies to. Documents can share a list.
 */
final class HintList {
  static final HintList EMPTY = new HintList(List.of());

  private final List<KnownHint> entries;
  private final List<String> phrases;
  private final List<String> written;
  private final long latestStart;

  HintList(List<KnownHint> entries) {
    this.entries = entries;
    phrases = List.copyOf(entries.stream().map(KnownHint::phrase).toList());
    written = List.copyOf(entries.stream().map(KnownHint::written).toList());
    latestStart = entries.stream().mapToLong(KnownHint::segment).max().orElse(0);
  }

  /** The hints of a HINTS event. In its text, a line, a comma or a semicolon ends one. */
  static List<KnownHint> of(Event event, LanguageModel model) throws Refusal {
    List<String> texts = new ArrayList<>(event.getHints() == null ? List.of() : event.getHints());
    if (event.getText() != null) {
      texts.addAll(List.of(event.getText().split("[\\n;，；、]|(?<!\\d),|,(?!\\d)")));
    }
    List<KnownHint> hints = new ArrayList<>();
    for (String text : texts) {
      KnownHint hint = KnownHint.of(text, model, 0);
      int bytes = hint.phrase().getBytes(UTF_8).length;
      if (bytes > Limits.HINT_BYTES) {
        throw new Refusal(Limits.exceeded("a hint is too long", bytes, Limits.HINT_BYTES));
      }
      hints.add(withinLimit(hint));
    }
    List<KnownHint> distinct = KnownHint.distinct(hints);
    if (distinct.size() > KnownHint.LIMIT) {
      throw new Refusal(
          String.format(Locale.ROOT, "the event has more than %,d hints", KnownHint.LIMIT));
    }
    return distinct;
  }

  /** A hint that only its punctuation makes too long is kept without that. */
  private static KnownHint withinLimit(KnownHint hint) throws Refusal {
    int bytes = hint.written().getBytes(UTF_8).length;
    if (bytes <= KnownHint.MAX_BYTES) {
      return hint;
    } else if (hint.written().contains(" = ")) {
      throw new Refusal(
          Limits.exceeded("a hint with its sound is too long", bytes, KnownHint.MAX_BYTES));
    }
    return new KnownHint(hint.phrase(), hint.phrase(), 0);
  }

  /** These and more, which apply from a final on. */
  HintList plus(List<KnownHint> more, long segment) {
    return new HintList(
        KnownHint.merge(
            Stream.concat(entries.stream(), more.stream().map(hint -> hint.from(segment)))
                .toList()));
  }

  List<KnownHint> entries() {
    return entries;
  }

  /** The phrases that apply to a final, each as tokens between spaces. */
  List<String> at(long segment) {
    return segment >= latestStart
        ? phrases
        : entries.stream()
            .filter(hint -> hint.segment() <= segment)
            .map(KnownHint::phrase)
            .toList();
  }

  /** Every hint as the user wrote it. */
  List<String> written() {
    return written;
  }
}
