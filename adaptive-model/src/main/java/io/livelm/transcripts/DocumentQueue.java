package io.livelm.transcripts;

import io.livelm.text.CorpusReader;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** Passes finals on a document at a time. Those of a later document wait in memory for its turn. */
final class DocumentQueue implements TranscriptSink {
  private record Piece(String text, boolean endsSentence) {}

  private static final class Waiting {
    private final String name;
    private final List<Piece> pieces = new ArrayList<>();
    private boolean ended;

    Waiting(String name) {
      this.name = name;
    }
  }

  private final CorpusReader.Sink sink;
  private final Consumer<String> warnings;
  private final Deque<Waiting> queue = new ArrayDeque<>();
  private final Map<String, Waiting> open = new HashMap<>();
  private boolean started;
  private boolean inSentence;

  DocumentQueue(CorpusReader.Sink sink, Consumer<String> warnings) {
    this.sink = sink;
    this.warnings = warnings;
  }

  @Override
  public void segment(SpeechSegment segment, String place) {
    if (segment.isFinal()) {
      add(segment.document(), segment.text(), segment.endsSentence());
    }
  }

  void add(String name, String text, boolean endsSentence) {
    Waiting document = open.get(name);
    if (document == null) {
      document = new Waiting(name);
      open.put(name, document);
      queue.add(document);
    }
    document.pieces.add(new Piece(text, endsSentence));
    drain();
  }

  @Override
  public void endDocument(String name, String place) {
    Waiting document = open.remove(name);
    if (document != null) {
      document.ended = true;
      drain();
    }
  }

  void endFile() {
    open.clear();
    queue.forEach(document -> document.ended = true);
    drain();
  }

  @Override
  public void warning(String message) {
    warnings.accept(message);
  }

  private void drain() {
    for (Waiting first = queue.peek(); first != null; first = queue.peek()) {
      for (Piece piece : first.pieces) {
        pass(first.name, piece);
      }
      first.pieces.clear();
      if (!first.ended) {
        return;
      }
      pass(first.name, new Piece("", true));
      if (started) {
        sink.endDocument();
        started = false;
      }
      queue.remove();
    }
  }

  private void pass(String name, Piece piece) {
    if (piece.text().isEmpty() && !(inSentence && piece.endsSentence())) {
      return;
    }
    if (!started) {
      sink.startDocument(name);
      started = true;
    }
    inSentence = !piece.endsSentence();
    if (inSentence) {
      sink.unfinishedLine(piece.text());
    } else {
      sink.line(piece.text());
    }
  }
}
