package io.livelm.transcripts;

import io.livelm.text.InputException;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * What a file's content cannot tell.
 *
 * @param format one of {@link TranscriptReader#formats}, or null to tell it from the content
 * @param field the column of a table, by name or by number from 1, or the field of JSON, as in
 *     {@code turns.utterance}, that has the words
 * @param joinLines whether the lines of a paragraph of text are joined, as hard-wrapped text needs
 */
public record ReadOptions(@Nullable String format, @Nullable String field, boolean joinLines) {
  public static final ReadOptions DEFAULTS = new ReadOptions(null, null, false);

  /** Throws an {@link InputException} if no format has this name. */
  public ReadOptions {
    format = format == null ? null : format.toLowerCase(Locale.ROOT);
    if (KnownFormats.AUTO.equals(format)) {
      format = null;
    } else if (format != null && !KnownFormats.names().contains(format)) {
      throw new InputException(
          InputException.quote(format) + " is not one of " + KnownFormats.names());
    }
    if (field != null && field.isBlank()) {
      throw new InputException("--field needs the name of a column or field");
    }
  }

  public ReadOptions withFormat(@Nullable String name) {
    return new ReadOptions(name, field, joinLines);
  }

  public ReadOptions withField(@Nullable String name) {
    return new ReadOptions(format, name, joinLines);
  }

  public ReadOptions withJoinLines(boolean join) {
    return new ReadOptions(format, field, join);
  }
}
