package io.livelm.lattice;

import io.livelm.lattice.WordLattice.FirstPass;
import io.livelm.text.TextInput;

/** The fields that come before an SLF file's nodes and links. A number that is absent is -1. */
final class SlfHeader {
  static final String SUBLATTICES = "sub-lattices are not read; expand them, as HBuild -x does";

  int nodes = -1;
  int links = -1;
  int start = -1;
  int end = -1;
  long sizeLine;
  double acousticScale = 1;
  double pronunciationScale = 1;
  double timeScale = 1;

  private final TextInput input;
  private double base = Math.E;
  private double languageScale = 1;
  private double wordBonus;

  SlfHeader(TextInput input) {
    this.input = input;
  }

  void read(SlfFields field) {
    switch (field.name()) {
      case "N", "NODES" -> nodes = size(field, "nodes");
      case "L", "LINKS" -> links = size(field, "links");
      case "start" -> start = field.whole();
      case "end" -> end = field.whole();
      case "lmscale" -> languageScale = field.decimal();
      case "wdpenalty" -> wordBonus = field.decimal();
      case "acscale" -> acousticScale = field.decimal();
      case "prscale" -> pronunciationScale = field.decimal();
      case "tscale" -> timeScale = field.decimal();
      case "base" -> {
        base = field.decimal();
        if (base < 0 || base == 1) {
          throw input.error(field + " must be the base of a logarithm, or 0 for probabilities");
        }
      }
      case "S", "SUBLAT" -> throw input.error(SUBLATTICES);
      default -> {}
    }
  }

  private int size(SlfFields field, String things) {
    if (field.whole() > WordLattice.MAX_SIZE) {
      throw input.error(LatticeBuilder.tooLarge(things));
    }
    sizeLine = input.lineNumber();
    return field.whole();
  }

  /** A score as a natural log. */
  double score(SlfFields field) {
    double value = field.decimal();
    if (base != 0) {
      return value * Math.log(base);
    } else if (value < 0) {
      throw input.error(field + " is negative, but base=0 says that scores are probabilities");
    }
    return Math.log(Math.max(value, Double.MIN_NORMAL));
  }

  FirstPass firstPass() {
    // Writers that were given no scale put 1 or 0.
    return new FirstPass(languageScale, wordBonus, languageScale > 0 && languageScale != 1);
  }
}
