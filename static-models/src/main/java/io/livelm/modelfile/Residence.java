package io.livelm.modelfile;

/** Where an open model keeps its large tables. */
public enum Residence {
  /** In the file, mapped into memory. It opens at once, and must not be written over while open. */
  FILE,
  /** On the heap, so that nothing done to the file can reach the model. */
  HEAP
}
