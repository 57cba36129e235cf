package io.livelm.transcripts;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.livelm.text.CorpusReader;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;

/** Writes a corpus as UTF-8 text, with a blank line between documents. */
final class SentenceWriter implements CorpusReader.Sink {
  private final OutputStream out;
  private String separator = "";
  private boolean started;

  SentenceWriter(OutputStream out) {
    this.out = out;
  }

  @Override
  public void startDocument(String name) {
    separator = started ? "\n" : "";
    started = true;
  }

  @Override
  public void unfinishedLine(String text) {
    write(separator + text);
    separator = " ";
  }

  @Override
  public void line(String text) {
    write((text.isEmpty() ? "" : separator) + text + "\n");
    separator = "";
  }

  @Override
  public void endDocument() {}

  private void write(String text) {
    try {
      out.write(text.getBytes(UTF_8));
      out.flush();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
