package io.livelm.lattice;

import io.livelm.lattice.WordLattice.FirstPass;
import io.livelm.lattice.WordLattice.Link;
import io.livelm.text.InputException;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Checks a file's links, puts them in order, and drops those that lead nowhere. */
final class LatticeBuilder {
  private final String file;
  private final List<Link> links = new ArrayList<>();
  private final LongArrayList lines = new LongArrayList();
  private int nodes;

  LatticeBuilder(String file) {
    this.file = file;
  }

  static InputException error(String file, long line, String cause) {
    return new InputException(file + ", line " + line + ": " + cause);
  }

  static String tooLarge(String things) {
    return "the lattice has more than "
        + WordLattice.MAX_SIZE
        + " "
        + things
        + "; prune it, or cut the speech into shorter utterances";
  }

  void add(Link link, long line) {
    links.add(link);
    lines.add(line);
    nodes = Math.max(nodes, 1 + Math.max(link.from(), link.to()));
  }

  /** {@code line} is the place to name if no path leads from {@code start} to {@code end}. */
  WordLattice build(int start, int end, long line, FirstPass firstPass) {
    nodes = Math.max(nodes, 1 + Math.max(start, end));
    int[] next = new int[links.size()];
    int[] first = chain(next);
    int[] order = sort(first, next);
    boolean[] reachesEnd = new boolean[nodes];
    reachesEnd[end] = true;
    for (int k = nodes - 1; k >= 0; k--) {
      for (int i = first[order[k]]; i >= 0; i = next[i]) {
        reachesEnd[order[k]] |= reachesEnd[links.get(i).to()];
      }
    }
    if (!reachesEnd[start]) {
      throw error(file, line, "no path leads from the lattice's start to its end");
    }
    boolean[] used = new boolean[nodes];
    used[start] = true;
    int[] number = new int[nodes];
    int count = 0;
    List<Link> kept = new ArrayList<>(links.size());
    for (int node : order) {
      if (used[node]) {
        number[node] = count++;
        for (int i = first[node]; i >= 0; i = next[i]) {
          if (reachesEnd[links.get(i).to()]) {
            used[links.get(i).to()] = true;
            kept.add(links.get(i));
          }
        }
      }
    }
    kept.replaceAll(link -> link.between(number[link.from()], number[link.to()]));
    boolean scored = kept.stream().anyMatch(link -> link.language() != 0);
    return new WordLattice(count, List.copyOf(kept), scored ? firstPass : null);
  }

  void checkForCycles() {
    int[] next = new int[links.size()];
    sort(chain(next), next);
  }

  /** Returns the first link that leaves each node, and puts each link's next in {@code next}. */
  private int[] chain(int[] next) {
    int[] first = new int[nodes];
    Arrays.fill(first, -1);
    for (int i = links.size() - 1; i >= 0; i--) {
      next[i] = first[links.get(i).from()];
      first[links.get(i).from()] = i;
    }
    return first;
  }

  /** Kahn's sort. Going breadth first keeps the nodes roughly in order of time. */
  private int[] sort(int[] first, int[] next) {
    int[] waiting = new int[nodes];
    links.forEach(link -> waiting[link.to()]++);
    IntArrayList order = new IntArrayList(nodes);
    for (int node = 0; node < nodes; node++) {
      if (waiting[node] == 0) {
        order.add(node);
      }
    }
    for (int k = 0; k < order.size(); k++) {
      for (int i = first[order.getInt(k)]; i >= 0; i = next[i]) {
        if (--waiting[links.get(i).to()] == 0) {
          order.add(links.get(i).to());
        }
      }
    }
    if (order.size() < nodes) {
      throw error(
          file, lastLineOfCycle(waiting), "this link closes a cycle, which a lattice cannot have");
    }
    return order.toIntArray();
  }

  /** Each unsorted node has an unsorted one before it, so walking back must end up in a cycle. */
  private long lastLineOfCycle(int[] waiting) {
    int[] entry = new int[nodes];
    int node = 0;
    for (int i = 0; i < links.size(); i++) {
      if (waiting[links.get(i).from()] > 0) {
        node = links.get(i).to();
        entry[node] = i;
      }
    }
    for (int step = 0; step < nodes; step++) {
      node = links.get(entry[node]).from();
    }
    long last = 0;
    int at = node;
    do {
      last = Math.max(last, lines.getLong(entry[at]));
      at = links.get(entry[at]).from();
    } while (at != node);
    return last;
  }
}
