package io.livelm.cli.demo;

import io.livelm.text.CorpusReader;
import io.livelm.text.InputException;
import io.livelm.text.TextInput;
import io.livelm.transcripts.ReadOptions;
import io.livelm.transcripts.TranscriptReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/**
 * A corpus, parted into what the demo trains on and what it replays.
 *
 * @param training documents, with a blank line between them
 * @param heldOut the last document, or the last tenth of the only one
 */
public record DemoText(String training, String heldOutName, String heldOut) {
  private record Document(String name, List<String> lines) {
    String text() {
      return String.join("\n", lines);
    }
  }

  /** The State of the Union addresses or, if npm cannot supply them, the checkout's own manual. */
  public static DemoText starter(DemoCache cache, Path home, Consumer<String> log) {
    List<Document> documents = new ArrayList<>();
    try {
      StarterCorpus.speeches(cache, log)
          .forEach((name, text) -> documents.add(document(name, TextInput.of(name, text))));
    } catch (IOException e) {
      log.accept(e.getMessage() + ", so the demo trains on livelm's own docs, a tiny corpus");
      return manual(home, log);
    }
    return part(documents);
  }

  static DemoText manual(Path home, Consumer<String> warnings) {
    List<Path> pages = new ArrayList<>(CorpusReader.files(home.resolve("docs")));
    pages.add(home.resolve("README.md"));
    return part(
        pages.stream()
            .filter(page -> page.toString().endsWith(".md") && Files.exists(page))
            .map(
                page ->
                    document(String.valueOf(page.getFileName()), TextInput.open(page, warnings)))
            .toList());
  }

  /** The user's own corpus. */
  public static DemoText of(List<Path> corpus, ReadOptions options, Consumer<String> warnings) {
    Collector collector = new Collector();
    corpus.forEach(path -> TranscriptReader.readCorpus(path, options, collector, warnings));
    return part(collector.documents);
  }

  /** All of {@code input} as one document. */
  private static Document document(String name, TextInput input) {
    Collector paragraphs = new Collector();
    try (input) {
      CorpusReader.read(input, paragraphs);
    }
    return new Document(
        name, paragraphs.documents.stream().flatMap(part -> part.lines().stream()).toList());
  }

  private static DemoText part(List<Document> documents) {
    int last = documents.size() - 1;
    if (last > 0) {
      String training =
          documents.subList(0, last).stream()
              .map(Document::text)
              .collect(Collectors.joining("\n\n"));
      return new DemoText(training, documents.get(last).name(), documents.get(last).text());
    }
    if (last < 0 || documents.get(0).lines().size() < 2) {
      throw new InputException(
          "the corpus needs at least two lines of text, since the demo holds some out to replay");
    }
    Document only = documents.get(0);
    int size = only.lines().size();
    int cut = size - Math.max(1, size / 10);
    return part(
        List.of(
            new Document(only.name(), only.lines().subList(0, cut)),
            new Document("the end of " + only.name(), only.lines().subList(cut, size))));
  }

  private static final class Collector implements CorpusReader.Sink {
    private static final int LONG_LINE = 400;

    private final List<Document> documents = new ArrayList<>();
    private final StringBuilder unfinished = new StringBuilder();

    @Override
    public void startDocument(String name) {
      documents.add(new Document(name, new ArrayList<>()));
    }

    @Override
    public void line(String text) {
      if (!text.isEmpty() || !unfinished.isEmpty()) {
        documents.get(documents.size() - 1).lines().add(unfinished + text);
      }
      unfinished.setLength(0);
    }

    @Override
    public void unfinishedLine(String text) {
      // Captions without punctuation never end a sentence, and the demo needs lines to replay.
      if (unfinished.length() > LONG_LINE) {
        line(text);
      } else {
        unfinished.append(text).append(' ');
      }
    }

    @Override
    public void endDocument() {}
  }
}
