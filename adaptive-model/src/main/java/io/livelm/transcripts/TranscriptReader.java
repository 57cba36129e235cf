package io.livelm.transcripts;

import io.livelm.text.CorpusReader;
import io.livelm.text.TextInput;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;

/**
 * Reads text, captions, tables and recognizers' output, telling the format from the content.
 *
 * <pre>{@code
 * TranscriptReader.read(
 *     Path.of("call.vtt"),
 *     ReadOptions.DEFAULTS,
 *     (segment, place) -> System.out.println(segment.speaker() + ": " + segment.text()));
 * }</pre>
 *
 * <p>A path is a file, a folder, or {@code -} for standard input. A segment is passed on as soon as
 * it has arrived. A file that cannot be read, or is in no known format, causes an {@link
 * io.livelm.text.InputException}.
 */
public final class TranscriptReader {
  private TranscriptReader() {}

  /** The names that {@link ReadOptions#format} takes. */
  public static List<String> formats() {
    return KnownFormats.names();
  }

  public static void read(Path path, ReadOptions options, TranscriptSink sink) {
    eachFile(path, options, sink, () -> {});
  }

  /** Reads finals as a corpus: one document after another, whatever their order in the file. */
  public static void readCorpus(
      Path path, ReadOptions options, CorpusReader.Sink sink, Consumer<String> warnings) {
    DocumentQueue documents = new DocumentQueue(sink, warnings);
    eachFile(path, options, documents, documents::endFile);
  }

  /** Writes finals as UTF-8 text: a line for each sentence, and a blank one between documents. */
  public static void writeText(
      Path path, ReadOptions options, OutputStream out, Consumer<String> warnings) {
    readCorpus(path, options, new SentenceWriter(out), warnings);
  }

  private static void eachFile(
      Path path, ReadOptions options, TranscriptSink sink, Runnable afterFile) {
    boolean folder = Files.isDirectory(path);
    List<Path> files = folder ? CorpusReader.files(path) : List.of(path);
    if (files.isEmpty()) {
      sink.warning(path + ": the folder has no files");
    }
    for (Path file : files) {
      try (TextInput input = TextInput.open(file, sink::warning)) {
        String name = folder ? path.relativize(file).toString() : documentName(file);
        Head head = new Head(input, options);
        Transcript transcript = new Transcript(input, name, folder, sink, null);
        KnownFormats.of(head).read(head, transcript);
        transcript.finish();
      }
      afterFile.run();
    }
  }

  static String documentName(Path file) {
    return file.toString().equals("-") ? "stdin" : String.valueOf(file.getFileName());
  }
}
