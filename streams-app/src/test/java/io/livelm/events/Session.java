package io.livelm.events;

import io.livelm.avro.Event;
import io.livelm.avro.Kind;
import io.livelm.avro.ScoredWord;
import io.livelm.avro.Scores;
import io.livelm.training.Samples;
import java.util.List;
import java.util.Random;

/** An engine over its own storage. Now and then it commits, or commits and loses its heap. */
final class Session {
  final MemoryStorage storage = new MemoryStorage();
  private final Random restarts;
  private final Scoring scoring;
  private EventEngine engine;
  private Runnable commit;

  Session(long seed) {
    this(seed, Scoring.of(Samples.MODEL));
  }

  Session(long seed, Scoring scoring) {
    this.scoring = scoring;
    restarts = new Random(seed);
    engine = newEngine();
    commit = engine.holdWrites();
  }

  private EventEngine newEngine() {
    return new EventEngine(scoring, storage, Long.MAX_VALUE, false, update -> {});
  }

  static Event.Builder event(Kind kind, String text) {
    return Event.newBuilder().setUser("ana").setDocument("d").setKind(kind).setText(text);
  }

  static Event.Builder sentence(String text) {
    return event(Kind.FINAL, text).setEndOfSentence(true);
  }

  Outcome apply(Event.Builder builder) throws Refusal {
    int luck = restarts.nextInt(8);
    if (luck < 3) {
      commit.run();
    }
    if (luck < 2) {
      engine = newEngine();
      commit = engine.holdWrites();
    }
    Event event = builder.build();
    EventChecks.check(event);
    return engine.apply(event, 0);
  }

  Scores answer(Event.Builder event) throws Refusal {
    return ((Outcome.Scored) apply(event)).scores();
  }

  /** The log probability of the last word of a partial, which leaves no trace. */
  double logProb(String user, String document, String text) throws Refusal {
    List<ScoredWord> words =
        answer(event(Kind.PARTIAL, text).setUser(user).setDocument(document)).getWords();
    return words.get(words.size() - 1).getLogProb();
  }
}
