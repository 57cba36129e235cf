package io.livelm.events;

import io.livelm.avro.Event;
import io.livelm.avro.Kind;
import io.livelm.text.InputException;
import io.livelm.transcripts.ReadOptions;
import io.livelm.transcripts.SpeechSegment;
import io.livelm.transcripts.TranscriptReader;
import io.livelm.transcripts.TranscriptSink;
import it.unimi.dsi.fastutil.objects.Object2LongOpenHashMap;
import java.io.IOException;
import java.nio.file.AccessMode;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Reads files, folders and standard input as events. Events are taken as they are; the documents
 * that are made from any other transcript are each followed by an END.
 */
public final class EventFiles {
  /** Receives each event, or the reason why a line is none, with its file and line. */
  public interface Sink {
    void event(Event event, String place);

    void refused(Refusal refusal, String place);
  }

  /**
   * How to read.
   *
   * @param numbered whether the events that are made get a {@code seq}, from 0
   * @param user whose documents they are, unless an event says so itself
   */
  public record Options(boolean numbered, @Nullable String user, ReadOptions reading) {}

  private final Sink sink;
  private final Options options;
  private final Consumer<String> warnings;

  /** Kept from file to file, so that a second file of the same name is not taken for a repeat. */
  private final Object2LongOpenHashMap<String> nextSeq = new Object2LongOpenHashMap<>();

  public EventFiles(Sink sink, Options options, Consumer<String> warnings) {
    this.sink = sink;
    this.options = options;
    this.warnings = warnings;
  }

  /** Throws the error that {@link #read} would for a path that is missing or forbidden. */
  public static void requireReadable(Path path) {
    try {
      if (!path.toString().equals("-")) {
        path.getFileSystem().provider().checkAccess(path, AccessMode.READ);
      }
    } catch (IOException e) {
      throw InputException.of(path, e);
    }
  }

  /** Reads a file, a folder, or standard input if the path is {@code -}. */
  public void read(Path path) {
    EventMaker maker = new EventMaker();
    try {
      TranscriptReader.read(path, options.reading(), maker);
    } catch (InputException e) {
      // Left open, a document would count its first lines twice when the mended file is sent.
      if (!options.numbered()) {
        List.copyOf(maker.open).forEach(document -> maker.endDocument(document, path.toString()));
      }
      throw e;
    }
  }

  private final class EventMaker implements TranscriptSink {
    private final Set<String> open = new LinkedHashSet<>();

    @Override
    public void segment(SpeechSegment segment, String place) {
      if (made(segment.document(), SegmentEvents.of(segment), place)) {
        open.add(segment.document());
      }
    }

    @Override
    public void endDocument(String document, String place) {
      if (open.remove(document)) {
        made(document, Event.newBuilder().setKind(Kind.END), place);
      }
    }

    @Override
    public void warning(String message) {
      warnings.accept(message);
    }

    @Override
    public void unreadable(String reason, String place) {
      sink.refused(new Refusal(reason), place);
    }

    @Override
    public boolean event(String json, String file, String place) {
      try {
        sink.event(EventDecoder.decodeLine(json, options.user(), file), place);
      } catch (Refusal refusal) {
        sink.refused(refusal, place);
      }
      return true;
    }

    /** Returns whether the event was valid. */
    private boolean made(String document, Event.Builder made, String place) {
      Long seq = options.numbered() ? nextSeq.addTo(document, 1) : null;
      Event event = made.setUser(options.user()).setDocument(document).setSeq(seq).build();
      try {
        EventChecks.check(event);
      } catch (Refusal refusal) {
        sink.refused(refusal, place);
        return false;
      }
      sink.event(event, place);
      return true;
    }
  }
}
