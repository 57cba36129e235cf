package io.livelm.modelfile;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.WRITE;

import io.livelm.text.InputException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.UUID;

/** Writes a file beside its destination and renames it, so that nobody sees half of it. */
public final class AtomicFile {
  /** Writes the file's bytes, and leaves the channel open. */
  public interface Content {
    void writeTo(FileChannel channel) throws IOException;
  }

  private AtomicFile() {}

  /** Fails now if {@code file} could not be written later, after a long computation. */
  public static void checkWritable(Path file) {
    if (Files.exists(file) && !Files.isRegularFile(file)) {
      String kind = Files.isDirectory(file) ? "a folder" : "a device or a pipe";
      throw new InputException(file + ": is " + kind + "; give the name of a file to write");
    }
    Path folder = Objects.requireNonNull(file.toAbsolutePath().getParent());
    if (!Files.isDirectory(folder)) {
      throw new InputException(file + ": cannot be written, as its folder does not exist");
    }
    if (!Files.isWritable(folder)) {
      throw new InputException(file + ": cannot be written, as its folder is read-only");
    }
  }

  /** Fails if writing {@code file} would destroy one of {@code inputs}. */
  public static void checkIsNoInput(Path file, List<Path> inputs) {
    try {
      for (Path input : inputs) {
        if (Files.exists(file) && Files.exists(input) && Files.isSameFile(file, input)) {
          throw new InputException(file + ": is also an input; write to another file");
        }
      }
    } catch (IOException e) {
      throw InputException.of(file, e);
    }
  }

  public static void write(Path file, Content content) {
    checkWritable(file);
    Path temporary = file.resolveSibling(".livelm-" + UUID.randomUUID() + ".tmp");
    temporary.toFile().deleteOnExit();
    try {
      try (FileChannel channel = FileChannel.open(temporary, CREATE_NEW, WRITE)) {
        content.writeTo(channel);
        channel.force(true);
        Files.move(temporary, file, ATOMIC_MOVE);
      } finally {
        Files.deleteIfExists(temporary);
      }
    } catch (IOException e) {
      throw InputException.of(file, e);
    } catch (UncheckedIOException e) {
      throw new InputException(file + ": " + e.getMessage(), e);
    }
  }

  public static void writeText(Path file, String text) {
    write(file, channel -> Channels.newOutputStream(channel).write(text.getBytes(UTF_8)));
  }
}
