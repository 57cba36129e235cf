package io.livelm.maxent;

import static io.livelm.maxent.ContextRows.CLASS_MASK;

import java.util.Arrays;
import java.util.stream.IntStream;

/** Context features with full-size weights, which tell a {@link Choice} where each of them lies. */
final class TrainableContexts implements Contexts {
  final ContextRows[] byTemplate;

  TrainableContexts(ContextRows[] byTemplate) {
    this.byTemplate = byTemplate;
  }

  @Override
  public Template[] templates() {
    return Arrays.stream(byTemplate).map(rows -> rows.template).toArray(Template[]::new);
  }

  @Override
  public Reader newReader(MaxEntModel model) {
    return new RowReader(model.layout);
  }

  @Override
  public PackedContexts packed(MaxEntModel model) {
    return new PackedContexts(
        IntStream.range(0, byTemplate.length)
            .parallel()
            .mapToObj(t -> new RowPacker(model, t, byTemplate[t]).pack())
            .toArray(PackedRows[]::new),
        "a row of features was packed wrongly");
  }

  private final class RowReader implements Reader {
    private final Layout layout;
    private final int[] rows = new int[byTemplate.length];

    /** Keeps the compiler from dropping reads that only fill the processor's cache. */
    @SuppressWarnings("UnusedVariable")
    private int touched;

    RowReader(Layout layout) {
      this.layout = layout;
    }

    @Override
    public int find(long[] hashes) {
      for (int t = 0; t < rows.length; t++) {
        touched += byTemplate[t].touchTable(hashes[t]);
      }
      for (int t = 0; t < rows.length; t++) {
        rows[t] = byTemplate[t].find(hashes[t]);
      }
      int found = 0;
      for (int t = 0; t < rows.length; t++) {
        touched += byTemplate[t].touchRow(rows[t]);
        found += Math.min(rows[t], 1);
      }
      return found;
    }

    @Override
    public void addToClasses(Choice choice) {
      for (int t = 0; t < rows.length; t++) {
        ContextRows context = byTemplate[t];
        int scale = layout.scale(Factor.CLASS, t, context.frequencyBucket(rows[t]));
        choice.addRow(t, context.rows, rows[t] + 2, context.classesEnd(rows[t]), CLASS_MASK, scale);
      }
    }

    @Override
    public void addToWords(Choice choice, int wordClass) {
      for (int t = 0; t < rows.length; t++) {
        ContextRows context = byTemplate[t];
        int row = rows[t];
        int at = context.template.choosesWords ? context.findClass(row, wordClass) : -1;
        if (at >= 0) {
          int scale = layout.scale(Factor.WORD, t, context.frequencyBucket(row));
          choice.addRow(
              t, context.rows, context.wordsEnd(row, at - 2), context.wordsEnd(row, at), -1, scale);
        }
      }
    }
  }
}
