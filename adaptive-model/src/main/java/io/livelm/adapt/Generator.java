package io.livelm.adapt;

import io.livelm.component.History;
import io.livelm.text.InputException;
import io.livelm.text.Vocabulary;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/** Writes on in a document at random, drawing each word from the model's whole distribution. */
public final class Generator {
  /** A sentence that has not ended by then is ended. */
  public static final int MAX_WORDS = 200;

  private final Document document;
  private final SplittableRandom random;

  public Generator(Document document, long seed) {
    this.document = document;
    random = new SplittableRandom(seed);
  }

  /** Draws words to the end of the sentence, which may have begun. The document learns them. */
  public List<String> sentence() {
    List<String> words = new ArrayList<>();
    while (true) {
      String token = words.size() < MAX_WORDS ? draw() : Vocabulary.END;
      document.add(token);
      if (token.equals(Vocabulary.END)) {
        return words;
      }
      words.add(token);
    }
  }

  /** Never {@code <unk>}, which has no spelling, nor the end of an empty sentence. */
  private String draw() {
    History history = document.history();
    Prediction prediction = document.predict();
    int first = document.inSentence() ? Vocabulary.END_ID : Vocabulary.FIRST_WORD_ID;
    double[] upTo = new double[history.ids()];
    for (int id = first; id < upTo.length; id++) {
      upTo[id] = upTo[id - 1] + Math.pow(10, prediction.logProb(id));
    }
    double total = upTo[upTo.length - 1];
    if (total == 0) {
      throw new InputException("the model knows no word to generate");
    }
    double point = random.nextDouble(total);
    int id = first;
    while (upTo[id] <= point) {
      id++;
    }
    return history.word(id);
  }
}
