package io.livelm.cli;

import io.livelm.transcripts.ReadOptions;
import io.livelm.transcripts.TranscriptReader;
import java.util.Iterator;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;

/** The flags that say how to read a file, which every command that takes text has. */
public final class FormatOptions {
  @Option(
      names = "--format",
      paramLabel = "NAME",
      completionCandidates = Names.class,
      converter = Names.class,
      description = "The format, if the content does not tell it: ${COMPLETION-CANDIDATES}.")
  private @Nullable String format;

  @Option(
      names = {"--field", "--column"},
      paramLabel = "NAME",
      description =
          "Where the words are in your own CSV, TSV or JSON: a column's name or number, or a field"
              + " such as turns.utterance.")
  private @Nullable String field;

  @Option(
      names = "--join-lines",
      description = "Join the lines of each paragraph of hard-wrapped text.")
  private boolean joinLines;

  public ReadOptions options() {
    return new ReadOptions(format, field, joinLines);
  }

  static final class Names implements Iterable<String>, ITypeConverter<String> {
    @Override
    public Iterator<String> iterator() {
      return TranscriptReader.formats().iterator();
    }

    @Override
    public String convert(String name) throws Exception {
      return Main.byName(TranscriptReader.formats().toArray(String[]::new)).convert(name);
    }
  }
}
