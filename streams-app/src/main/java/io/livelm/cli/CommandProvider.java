package io.livelm.cli;

import picocli.CommandLine;

/** Commands of another module, which {@link Main} finds with a {@link java.util.ServiceLoader}. */
public interface CommandProvider {
  void addTo(CommandLine main);
}
