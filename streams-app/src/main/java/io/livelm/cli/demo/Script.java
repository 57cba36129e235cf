package io.livelm.cli.demo;

import io.livelm.avro.Event;
import io.livelm.avro.Kind;
import io.livelm.text.Vocabulary;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;

/** The events of a replay, each with its time. */
public final class Script {
  /** Few enough for a line of scores to fit a wide terminal. */
  private static final int WORDS_PER_EVENT = 6;

  /** In each cycle of tokens, those of the bad stretch are heard badly. */
  private static final int CYCLE = 2000;

  private static final int BAD_FROM = 100;
  private static final int BAD_UNTIL = 700;

  record Cue(Duration time, Event event) {}

  private final Duration perWord;
  private final boolean partials;
  private final List<Cue> cues = new ArrayList<>();

  /** With {@code partials}, each phrase is also sent as it grows, as a recognizer would. */
  public Script(int wordsPerSecond, boolean partials) {
    this.perWord = Duration.ofSeconds(1).dividedBy(wordsPerSecond);
    this.partials = partials;
  }

  /** Gives a document hints, which must come before it is spoken. */
  public void hint(String document, List<String> hints) {
    Event.Builder event = Event.newBuilder().setDocument(document).setKind(Kind.HINTS);
    cues.add(new Cue(Duration.ZERO, event.setHints(hints).build()));
  }

  /** Adds a document that begins with the replay, is spoken a phrase at a time, and ends. */
  public void speak(String document, List<String> tokens) {
    List<String> phrase = new ArrayList<>();
    Duration time = Duration.ZERO;
    long seq = 0;
    for (int i = 0; i < tokens.size(); i++) {
      if (tokens.get(i).equals(Vocabulary.END)) {
        continue;
      }
      phrase.add(tokens.get(i));
      time = time.plus(perWord);
      Event.Builder event =
          Event.newBuilder().setDocument(document).setText(String.join(" ", phrase));
      boolean ends = i + 1 == tokens.size() || tokens.get(i + 1).equals(Vocabulary.END);
      if (ends || phrase.size() == WORDS_PER_EVENT) {
        cues.add(new Cue(time, event.setSeq(seq++).setEndOfSentence(ends).build()));
        phrase.clear();
      } else if (partials) {
        cues.add(new Cue(time, event.setKind(Kind.PARTIAL).build()));
      }
    }
    Event end = Event.newBuilder().setDocument(document).setSeq(seq).setKind(Kind.END).build();
    cues.add(new Cue(time, end));
  }

  /** The tokens as over a line that keeps going bad: for a while, half the words are wrong. */
  public static List<String> garbled(List<String> tokens) {
    List<String> words = tokens.stream().filter(t -> !t.equals(Vocabulary.END)).distinct().toList();
    Random random = new Random(0);
    List<String> heard = new ArrayList<>(tokens);
    for (int i = 0; i < heard.size(); i++) {
      boolean bad = i % CYCLE >= BAD_FROM && i % CYCLE < BAD_UNTIL;
      if (bad && !heard.get(i).equals(Vocabulary.END) && random.nextBoolean()) {
        heard.set(i, words.get(random.nextInt(words.size())));
      }
    }
    return heard;
  }

  /** In the order of their times. */
  List<Cue> cues() {
    return cues.stream().sorted(Comparator.comparing(Cue::time)).toList();
  }
}
