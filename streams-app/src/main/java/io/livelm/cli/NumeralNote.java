package io.livelm.cli;

import io.livelm.adapt.ArpaModels;
import io.livelm.adapt.LanguageModel;
import io.livelm.text.InputException;
import io.livelm.text.Tokenizer;
import java.util.function.Consumer;

/** Says once how to have numbers spelled out, when an ARPA file without digits meets some. */
final class NumeralNote {
  private final Consumer<String> notes;
  private boolean due;

  NumeralNote(LanguageModel model, Consumer<String> notes) {
    this.notes = notes;
    due =
        ArpaModels.isBare(model)
            && model.tokenizer().language().isEmpty()
            && model.tokenizer() != Tokenizer.WHITESPACE
            && !ArpaModels.hasNumerals(model.ensemble().vocabulary());
  }

  void see(String word, boolean oov) {
    if (due && oov && word.matches("\\P{L}*\\d\\P{L}*")) {
      due = false;
      notes.accept(
          "numbers such as "
              + InputException.quote(word)
              + " are unknown to this ARPA file; --language en, or"
              + " another language, spells them out");
    }
  }
}
