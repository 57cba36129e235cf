package io.livelm.lattice;

import io.livelm.lattice.WordLattice.Link;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;

/** Lists every path of a small lattice. */
public final class LatticePaths {
  private LatticePaths() {}

  public static List<List<Link>> of(WordLattice lattice) {
    List<List<Link>> paths = new ArrayList<>();
    follow(lattice, 0, new ArrayList<>(), paths);
    return paths;
  }

  private static void follow(
      WordLattice lattice, int node, List<Link> soFar, List<List<Link>> all) {
    if (node == lattice.nodes() - 1) {
      all.add(List.copyOf(soFar));
    }
    for (Link link : lattice.links()) {
      if (link.from() == node) {
        soFar.add(link);
        follow(lattice, link.to(), soFar, all);
        soFar.remove(soFar.size() - 1);
      }
    }
  }

  public static List<String> words(List<Link> path) {
    return path.stream().map(Link::word).filter(Objects::nonNull).toList();
  }

  /** Each path as its words, its acoustic score and its language score. */
  static List<String> describe(WordLattice lattice) {
    return of(lattice).stream()
        .map(
            path ->
                String.format(
                    Locale.ROOT,
                    "%s %.2f %.2f",
                    String.join(" ", words(path)),
                    path.stream().mapToDouble(Link::acoustic).sum(),
                    path.stream().mapToDouble(Link::language).sum()))
        .sorted()
        .toList();
  }
}
