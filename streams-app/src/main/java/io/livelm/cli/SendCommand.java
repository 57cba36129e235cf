package io.livelm.cli;

import io.livelm.avro.Event;
import io.livelm.events.EventFiles;
import io.livelm.events.Refusal;
import io.livelm.kafka.cluster.Cluster;
import io.livelm.kafka.cluster.EventWriter;
import io.livelm.kafka.cluster.Topics;
import io.livelm.text.InputException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

@Command(name = "send", description = "Write text or events to a running service.")
final class SendCommand implements Runnable {
  @Spec private CommandSpec spec;
  @Mixin private EventInputs inputs;
  @Mixin private KafkaOptions kafka;

  @Override
  public void run() {
    Terminal terminal = new Terminal(spec);
    Topics topics = kafka.topics();
    try (Cluster cluster = kafka.connect(terminal::note);
        EventWriter writer = new EventWriter(cluster, topics)) {
      try {
        inputs.read(sinkTo(writer), terminal::note);
      } catch (InputException e) {
        long sent = writer.flush();
        throw sent == 0
            ? e
            : new InputException(e.getMessage() + " (stopped there; events sent: " + sent + ")", e);
      }
      terminal.note("events sent to " + topics.events() + ": " + writer.flush());
    }
  }

  /** Stops at a bad line: going on would make the mended event a late one. */
  private static EventFiles.Sink sinkTo(EventWriter writer) {
    return new EventFiles.Sink() {
      @Override
      public void event(Event event, String place) {
        writer.write(event);
      }

      @Override
      public void refused(Refusal refusal, String place) {
        throw new InputException(place + ": " + refusal.reason());
      }
    };
  }
}
