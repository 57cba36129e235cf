package io.livelm.experiments.accuracy;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A Markdown table that is filled cell by cell. Rows and columns appear in the order of first use.
 */
final class MarkdownTable {
  private final String corner;
  private final Set<String> columns = new LinkedHashSet<>();
  private final Map<String, Map<String, String>> rows = new LinkedHashMap<>();

  MarkdownTable(String corner) {
    this.corner = corner;
  }

  void put(String row, String column, String cell) {
    columns.add(column);
    rows.computeIfAbsent(row, name -> new LinkedHashMap<>()).put(column, cell);
  }

  void put(String row, String column, @Nullable Double perplexity) {
    put(row, column, String.format(Locale.ROOT, "%.1f", perplexity));
  }

  /** A perplexity, and how it differs from {@code baseline}. */
  void put(String row, String column, @Nullable Double perplexity, @Nullable Double baseline) {
    double change =
        100 * (Objects.requireNonNull(perplexity) / Objects.requireNonNull(baseline) - 1);
    put(row, column, String.format(Locale.ROOT, "%.1f (%+.1f%%)", perplexity, change));
  }

  @Override
  public String toString() {
    List<String> lines = new ArrayList<>();
    lines.add("| " + corner + " | " + String.join(" | ", columns) + " |");
    lines.add("| --- |" + " ---: |".repeat(columns.size()));
    rows.forEach(
        (name, cells) -> {
          List<String> values =
              columns.stream().map(column -> cells.getOrDefault(column, "")).toList();
          lines.add("| " + name + " | " + String.join(" | ", values) + " |");
        });
    return String.join("\n", lines);
  }
}
