package io.livelm.cli;

import io.livelm.adapt.LanguageModel;
import io.livelm.avro.Event;
import io.livelm.avro.Scores;
import io.livelm.events.EventEngine;
import io.livelm.events.EventFiles;
import io.livelm.events.MemoryStorage;
import io.livelm.events.Outcome;
import io.livelm.events.Refusal;
import io.livelm.text.InputException;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    name = "score",
    description = "Score text or events without a broker, printing the service's records as JSON.")
final class ScoreCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Mixin private ModelOption model;

  @Option(
      names = "--components",
      description = "Add each word's component probabilities and weights.")
  private boolean components;

  @Option(names = "--alerts", description = "Print the alerts instead of the scores.")
  private boolean alerts;

  @Option(
      names = "--per-sentence",
      description = "Print each sentence's log probability, tokens and unknown words instead.")
  private boolean perSentence;

  @Mixin private RepairOptions repair;
  @Mixin private EventInputs inputs;

  @Override
  public Integer call() {
    Terminal terminal = new Terminal(spec);
    if (alerts && components) {
      throw new InputException("--components adds to the scores, which --alerts leaves out");
    } else if (perSentence && (alerts || components)) {
      throw new InputException("--per-sentence goes with neither --alerts nor --components");
    }
    LanguageModel opened = model.open(terminal::note);
    if (alerts && opened.devRanges() == null) {
      terminal.note(ServeCommand.NO_THRESHOLDS);
    }
    EventEngine engine =
        new EventEngine(
            repair.scoring(opened),
            new MemoryStorage(),
            Runtime.getRuntime().maxMemory() / 4,
            components,
            alerts ? reading -> reading.alerts().forEach(terminal::printJson) : reading -> {});
    NumeralNote note = new NumeralNote(opened, terminal::note);
    Consumer<Scores> answers =
        scores -> scores.getWords().forEach(word -> note.see(word.getWord(), word.getOov()));
    if (!alerts) {
      answers =
          answers.andThen(perSentence ? new SentencePrinter(terminal)::print : terminal::printJson);
    }
    Printer printer = new Printer(engine, terminal, answers);
    inputs.read(printer, terminal::note);
    if (printer.repeats > 0) {
      terminal.note("events dropped as repeats of an earlier seq: " + printer.repeats);
    }
    return printer.anyRefused ? ExitCode.USAGE : ExitCode.OK;
  }

  /** Like the service, it reports a refused event and goes on. */
  private static final class Printer implements EventFiles.Sink {
    private final EventEngine engine;
    private final Terminal terminal;
    private final Consumer<Scores> answers;
    private long repeats;
    private boolean anyRefused;

    Printer(EventEngine engine, Terminal terminal, Consumer<Scores> answers) {
      this.answers = answers;
      this.engine = engine;
      this.terminal = terminal;
    }

    @Override
    public void event(Event event, String place) {
      try {
        if (engine.apply(event, System.currentTimeMillis()) instanceof Outcome.Scored scored) {
          scored.closed().forEach(answers);
          answers.accept(scored.scores());
        } else {
          repeats++;
        }
      } catch (Refusal refusal) {
        refused(refusal, place);
      }
    }

    @Override
    public void refused(Refusal refusal, String place) {
      anyRefused = true;
      terminal.note(place + ": " + refusal.reason());
    }
  }
}
