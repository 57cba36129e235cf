package io.livelm.cli;

import io.livelm.adapt.LanguageModel;
import io.livelm.avro.Kind;
import io.livelm.avro.Scores;
import io.livelm.cli.demo.DemoCache;
import io.livelm.cli.demo.DemoText;
import io.livelm.cli.demo.Mishearings;
import io.livelm.cli.demo.Replay;
import io.livelm.cli.demo.Script;
import io.livelm.events.Scoring;
import io.livelm.http.gateway.Listener;
import io.livelm.kafka.broker.Ports;
import io.livelm.kafka.cluster.Topics;
import io.livelm.kafka.topology.Deployment;
import io.livelm.repair.Repairer;
import io.livelm.schemas.Format;
import io.livelm.schemas.SchemaVersion;
import io.livelm.service.Service;
import io.livelm.service.ServiceOptions;
import io.livelm.text.InputException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    name = "demo",
    description = "Train a starter model, start a broker, and replay and repair a speech.")
final class DemoCommand implements Runnable {
  /** Fewer than a terminal shows, so that the address is always in sight. */
  private static final int LINES_BETWEEN_REMINDERS = 20;

  private static final String SIMULATED =
      "The demo's mishearings are simulated: it misspells some names and rare words, which are its hints."
          + " The repairs are real.";

  @Spec private CommandSpec spec;
  @Mixin private FormatOptions format;

  @Option(names = "--exit", description = "Stop after the replay instead of serving on.")
  private boolean exit;

  @Option(
      names = "--corpus",
      arity = "1..*",
      paramLabel = "CORPUS",
      description = "Your own text. Its last document is held out and replayed.")
  private @Nullable List<Path> corpus;

  @Option(
      names = "--rate",
      paramLabel = "N",
      description = "Words a second (default: 15, or 5000 with --exit).")
  private @Nullable Integer rate;

  @Option(
      names = "--kafka-port",
      paramLabel = "PORT",
      converter = PortConverter.class,
      description = "The broker's port on loopback (default: 9092, or any if that is taken).")
  private @Nullable Integer kafkaPort;

  @Option(
      names = "--http-port",
      paramLabel = "PORT",
      converter = PortConverter.class,
      description = "The HTTP port on loopback (default: 8080, or any if that is taken).")
  private @Nullable Integer httpPort;

  @Option(
      names = "--cache",
      paramLabel = "DIR",
      description = "Where the corpus and the model are kept (default: .cache in the checkout).")
  private @Nullable Path cacheFolder;

  @Override
  public void run() {
    int wordsPerSecond = rate != null ? rate : exit ? 5000 : 15;
    if (wordsPerSecond < 1) {
      throw new InputException("--rate must be at least 1");
    }
    Terminal terminal = new Terminal(spec);
    Path home = Path.of(System.getProperty("livelm.home", "."));
    DemoCache cache = new DemoCache(cacheFolder == null ? home.resolve(".cache") : cacheFolder);
    DemoText text =
        corpus == null
            ? DemoText.starter(cache, home, terminal::note)
            : DemoText.of(corpus, format.options(), terminal::note);
    LanguageModel model = cache.model(text.training(), terminal::note);

    terminal.note("starting Kafka and the scoring topology");
    ServiceOptions options = options(cache.newScratchFolder());
    Service service = start(model, options);
    Runnable stop =
        () -> {
          service.close();
          DemoCache.delete(options.data());
        };
    try (ExitHook hook = new ExitHook(stop)) {
      hook.during(
          () -> {
            ServeCommand.announce(service, options, terminal);
            replay(text, model, wordsPerSecond, service, options.topics(), terminal);
            if (!exit) {
              serveOn(service, terminal);
            }
          });
    }
  }

  private void replay(
      DemoText text,
      LanguageModel model,
      int wordsPerSecond,
      Service service,
      Topics topics,
      Terminal terminal) {
    String name = text.heldOutName();
    Mishearings mishearings = Mishearings.of(text.heldOut(), model, wordsPerSecond);
    Script script = script(name, mishearings, wordsPerSecond, terminal);
    DemoReport report = new DemoReport(mishearings, terminal);
    AtomicInteger lines = new AtomicInteger();
    Consumer<Scores> printer =
        scores -> {
          boolean spoken = scores.getKind() == Kind.FINAL || scores.getKind() == Kind.END;
          if (spoken && scores.getDocument().equals(name)) {
            if (!exit && lines.getAndIncrement() % LINES_BETWEEN_REMINDERS == 0) {
              pointToDashboard(service, terminal);
            }
            report.print(scores);
          }
        };
    report.summarize(new Replay(script, name).run(service, topics, printer));
  }

  /** For the dashboard there are partials too, and a second stream that raises alerts. */
  private Script script(
      String name, Mishearings mishearings, int wordsPerSecond, Terminal terminal) {
    Script script = new Script(wordsPerSecond, /* partials= */ !exit);
    terminal.note("replaying " + name + ", which the model has not seen");
    if (!exit) {
      terminal.note("and " + name + "-garbled, in stretches of which half the words are wrong");
      script.hint(name + "-garbled", mishearings.hints());
      script.speak(name + "-garbled", mishearings.in(Script.garbled(mishearings.said())));
    }
    script.hint(name, mishearings.hints());
    script.speak(name, mishearings.in(mishearings.said()));
    terminal.note(SIMULATED);
    terminal.note(
        "the first hint is \""
            + mishearings.hints().get(0)
            + "\"; the others give only a spelling");
    terminal.note("[log10 probability] follows each word; * marks an unknown word");
    return script;
  }

  private static void pointToDashboard(Service service, Terminal terminal) {
    terminal.note("==> open the dashboard: " + service.httpUrl() + "/");
  }

  private ServiceOptions options(Path data) {
    return new ServiceOptions(
        data,
        Listener.loopback(httpPort == null ? Ports.orAny(HttpOptions.DEFAULT_PORT) : httpPort),
        kafkaPort == null ? Ports.orAny(KafkaOptions.DEFAULT_PORT) : kafkaPort,
        null,
        Map.of(),
        new Topics(Topics.DEFAULT_PREFIX),
        Deployment.DEFAULT.withPartitions(1),
        null,
        Format.AVRO,
        null,
        SchemaVersion.FIRST);
  }

  private static Service start(LanguageModel model, ServiceOptions options) {
    try {
      return new Service(new Scoring(model, new Repairer(model)), options, SIMULATED);
    } catch (RuntimeException e) {
      DemoCache.delete(options.data());
      throw e;
    }
  }

  private static void serveOn(Service service, Terminal terminal) {
    String flag = " --bootstrap-servers " + service.cluster().address();
    terminal.note("still serving, until Ctrl-C. In two other terminals, try:");
    terminal.note("  ./livelm tail --new --text" + flag);
    terminal.note("  ./livelm send -" + flag);
    String document = service.httpUrl() + "/v1/documents/mine";
    terminal.note("or over HTTP:");
    terminal.note("  curl -d 'We the people.' '" + document + "/events?wait=true'");
    terminal.note("  curl '" + document + "/next?prefix=p'");
    pointToDashboard(service, terminal);
    service.awaitStop();
  }
}
