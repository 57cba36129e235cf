package io.livelm.transcripts;

import io.livelm.text.TextInput;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Writes a transcript again with edits to its speech.
 *
 * <p>Plain text, text with names or times, SRT, WebVTT, SubViewer, LRC, TRN and Kaldi's text keep
 * every other byte: encoding, line ends, tags, entities, labels and times. A line that rolling
 * captions repeat is edited wherever it shows. Any other format is written as UTF-8 text, with a
 * line for each sentence and a blank line between documents. The output is never compressed.
 */
public final class TranscriptEditor {
  /** Decides on edits. */
  @FunctionalInterface
  public interface Editor {
    /** Gets each final in order, and returns edits of its text that do not overlap. */
    List<TextEdit> edit(SpeechSegment segment);

    default void endDocument(String document) {}

    /** Something was guessed or left out, or an edit could not be made and was skipped. */
    default void warning(String message) {}
  }

  private TranscriptEditor() {}

  /**
   * Reads a file, or standard input if the path is {@code -}. Each line or cue is written and
   * flushed once it has been edited, so a live pipe works.
   *
   * @throws InputException if the file cannot be read
   * @throws UncheckedIOException if {@code out} cannot be written
   */
  public static void rewrite(Path file, ReadOptions options, OutputStream out, Editor editor) {
    try (TextInput input = TextInput.open(file, editor::warning)) {
      SourceCopy copy = new SourceCopy(input, out);
      Head head = new Head(input, options);
      TextFormat format = KnownFormats.of(head);
      TextFormat.Editing editing = format.editing();
      SourceEdits edits = null;
      DocumentQueue text = null;
      if (editing == TextFormat.Editing.NONE) {
        input.copyTo(OutputStream.nullOutputStream());
        text = new DocumentQueue(new SentenceWriter(out), editor::warning);
      } else {
        edits = new SourceEdits(copy, editing, editor);
      }
      String name = TranscriptReader.documentName(file);
      Transcript transcript = new Transcript(input, name, false, sink(editor, text), edits);
      format.read(head, transcript);
      transcript.finish();
      transcript.settle(Long.MAX_VALUE);
    }
  }

  private static TranscriptSink sink(Editor editor, @Nullable DocumentQueue text) {
    return new TranscriptSink() {
      @Override
      public void segment(SpeechSegment segment, String place) {
        if (text != null && segment.isFinal()) {
          StringBuilder edited = new StringBuilder(segment.text());
          List<TextEdit> edits = editsOf(segment, editor);
          for (int i = edits.size() - 1; i >= 0; i--) {
            edited.replace(edits.get(i).start(), edits.get(i).end(), edits.get(i).replacement());
          }
          text.add(segment.document(), edited.toString(), segment.endsSentence());
        }
      }

      @Override
      public void endDocument(String document, String place) {
        editor.endDocument(document);
        if (text != null) {
          text.endDocument(document, place);
        }
      }

      @Override
      public void warning(String message) {
        editor.warning(message);
      }
    };
  }

  /** The editor's edits, checked and in order. */
  static List<TextEdit> editsOf(SpeechSegment segment, Editor editor) {
    List<TextEdit> edits = new ArrayList<>(editor.edit(segment));
    edits.sort(Comparator.comparingInt(TextEdit::start).thenComparingInt(TextEdit::end));
    int done = 0;
    for (TextEdit edit : edits) {
      if (edit.start() < done || edit.end() > segment.text().length()) {
        throw new IllegalArgumentException("edits must be within the text, and must not overlap");
      }
      done = edit.end();
    }
    return edits;
  }
}
