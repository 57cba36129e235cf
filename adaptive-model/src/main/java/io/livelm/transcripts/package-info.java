/**
 * Reads the files and messages in which speech arrives: text, captions, tables and recognizers'
 * JSON. {@link io.livelm.transcripts.TranscriptReader} reads files, {@link
 * io.livelm.transcripts.MessageReader} a connection's messages, and {@link
 * io.livelm.transcripts.TranscriptEditor} writes a file back with edits.
 *
 * <p>A format is one class, a {@code TextFormat} or a {@code JsonFormat}, and one line in {@code
 * KnownFormats}.
 */
@NullMarked
package io.livelm.transcripts;

import org.jspecify.annotations.NullMarked;
