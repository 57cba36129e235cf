package io.livelm.transcripts;

import io.livelm.text.CorpusReader;
import io.livelm.text.TreeReader;

/** Penn-style trees. The words of each are a sentence. */
final class TreebankText implements TextFormat {
  @Override
  public String name() {
    return "treebank";
  }

  @Override
  public boolean recognizes(Head head) {
    return (head.line(0).startsWith("(") || head.line(0).startsWith("*x*"))
        && TreeReader.recognizes(head.input());
  }

  @Override
  public void read(Head head, Transcript out) {
    CorpusReader.read(
        head.input(),
        new CorpusReader.Sink() {
          @Override
          public void startDocument(String name) {}

          @Override
          public void line(String text) {
            out.addToPart(MappedText.unmapped(text));
          }

          @Override
          public void endDocument() {
            out.endPart();
          }
        });
  }
}
