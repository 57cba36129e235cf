package io.livelm.repair;

import io.livelm.confidence.RecognizedWord;
import io.livelm.transcripts.ReadOptions;
import io.livelm.transcripts.SpeechSegment;
import io.livelm.transcripts.TextEdit;
import io.livelm.transcripts.TranscriptEditor;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/**
 * Writes transcript files again with their repairs made. Text, SRT and WebVTT keep every other
 * byte, and a recognizer's JSON comes out as text. Belongs to one thread.
 */
public final class FileRepair {
  private final Repairer repairer;
  private final List<String> hints;
  private final boolean oneUser;
  private UserMemory user = UserMemory.NONE;

  /** With {@code oneUser}, each document begins with what those before it have taught. */
  public FileRepair(Repairer repairer, List<String> hints, boolean oneUser) {
    this.repairer = repairer;
    this.hints = List.copyOf(hints);
    this.oneUser = oneUser;
  }

  /** Reads a file, or standard input if the path is {@code -}, and returns its repairs. */
  public List<Repair> rewrite(
      Path file, ReadOptions options, OutputStream out, Consumer<String> warnings) {
    Editor editor = new Editor(warnings);
    TranscriptEditor.rewrite(file, options, out, editor);
    return editor.repairs;
  }

  private final class Editor implements TranscriptEditor.Editor {
    private final Map<String, LiveTranscript> open = new HashMap<>();
    private final List<Repair> repairs = new ArrayList<>();
    private final Consumer<String> warnings;

    Editor(Consumer<String> warnings) {
      this.warnings = warnings;
    }

    @Override
    public List<TextEdit> edit(SpeechSegment segment) {
      List<RecognizedWord> words =
          segment.words().stream()
              .map(
                  word ->
                      new RecognizedWord(word.text(), word.start(), word.end(), word.confidence()))
              .toList();
      RepairedText repaired =
          open.computeIfAbsent(segment.document(), name -> begin())
              .addFinal(new Hypothesis(segment.text(), segment.endsSentence(), words));
      repairs.addAll(repaired.repairs());
      List<TextEdit> edits = new ArrayList<>();
      for (Repair repair : repaired.repairs()) {
        int start = segment.text().offsetByCodePoints(0, repair.offset());
        edits.add(new TextEdit(start, start + repair.from().length(), repair.to()));
      }
      return edits;
    }

    private LiveTranscript begin() {
      LiveTranscript transcript = repairer.newTranscript(user);
      transcript.hint(hints);
      return transcript;
    }

    @Override
    public void endDocument(String document) {
      LiveTranscript ended = open.remove(document);
      if (ended != null && oneUser) {
        user = ended.close(user);
      }
    }

    @Override
    public void warning(String message) {
      warnings.accept(message);
    }
  }
}
