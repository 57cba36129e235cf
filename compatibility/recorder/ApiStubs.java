import java.io.IOException;
import java.io.InputStream;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.FieldVisitor;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/**
 * Runs on a release's class path. Copies its schemas jar, and writes api.jar: the other offered
 * classes and every type that their signatures reach, without code or private members.
 */
final class ApiStubs {
  /** Besides the two jars. LibraryPageTest keeps it in step with docs/library.md. */
  private static final List<String> OFFERED =
      List.of(
          "io/livelm/adapt/LanguageModel",
          "io/livelm/adapt/Document",
          "io/livelm/adapt/WordScore",
          "io/livelm/training/Trainer",
          "io/livelm/training/TrainingOptions",
          "io/livelm/transcripts/TranscriptReader",
          "io/livelm/repair/Repairer",
          "io/livelm/repair/LiveTranscript",
          "io/livelm/repair/FileRepair");

  /** Release 0.1.0 offered only this many of them, the first. */
  private static final int OFFERED_AT_FIRST = 3;

  /** A method that takes one of these is marked "Not offered" in its Javadoc. */
  private static final Pattern NOT_OFFERED =
      Pattern.compile("Lio/livelm/repair/(RepairWeights|RepairContext);");

  private static final Pattern OWN_TYPE = Pattern.compile("io/livelm/[\\w/$]+");
  private static final int VISIBLE = Opcodes.ACC_PUBLIC | Opcodes.ACC_PROTECTED;

  private static final Deque<String> reached = new ArrayDeque<>();

  public static void main(String[] args) throws Exception {
    boolean isFirst = ClassLoader.getSystemResource("io/livelm/repair/Repairer.class") == null;
    reached.addAll(isFirst ? OFFERED.subList(0, OFFERED_AT_FIRST) : OFFERED);
    Files.copy(jarOf("io.livelm.avro.Event"), Path.of(args[0], "schemas.jar"));
    try (ZipFile jar = new ZipFile(jarOf("io.livelm.text.Tokenizer").toFile())) {
      for (String entry : jar.stream().map(ZipEntry::getName).toList()) {
        String name = entry.replaceFirst("\\.class$", "");
        if (!name.equals(entry) && (read(name).getAccess() & Opcodes.ACC_PUBLIC) != 0) {
          reached.add(name);
        }
      }
    }
    Map<String, byte[]> stubs = new TreeMap<>();
    while (!reached.isEmpty()) {
      String name = reached.remove();
      if (!stubs.containsKey(name)) {
        stubs.put(name, stub(name));
      }
    }
    try (var out = new ZipOutputStream(Files.newOutputStream(Path.of(args[0], "api.jar")))) {
      for (Map.Entry<String, byte[]> stub : stubs.entrySet()) {
        out.putNextEntry(new ZipEntry(stub.getKey() + ".class"));
        out.write(stub.getValue());
      }
    }
  }

  private static Path jarOf(String type) throws ClassNotFoundException, URISyntaxException {
    Class<?> loaded = Class.forName(type, false, ClassLoader.getSystemClassLoader());
    return Path.of(loaded.getProtectionDomain().getCodeSource().getLocation().toURI());
  }

  private static ClassReader read(String name) throws IOException {
    try (InputStream in = ClassLoader.getSystemResourceAsStream(name + ".class")) {
      return new ClassReader(in);
    }
  }

  private static void reach(Object... signatures) {
    OWN_TYPE
        .matcher(Arrays.deepToString(signatures))
        .results()
        .forEach(type -> reached.add(type.group()));
  }

  private static byte[] stub(String type) throws IOException {
    ClassWriter writer = new ClassWriter(0);
    ClassVisitor visible =
        new ClassVisitor(Opcodes.ASM9, writer) {
          @Override
          public void visit(
              int version,
              int access,
              String name,
              String generic,
              String parent,
              String[] interfaces) {
            reach(generic, parent, interfaces);
            super.visit(version, access, name, generic, parent, interfaces);
          }

          @Override
          public void visitInnerClass(String name, String outer, String inner, int access) {
            if (type.equals(outer) && (access & VISIBLE) != 0) {
              reached.add(name);
            }
            super.visitInnerClass(name, outer, inner, access);
          }

          @Override
          public FieldVisitor visitField(
              int access, String name, String erased, String generic, Object value) {
            if ((access & VISIBLE) == 0) {
              return null;
            }
            reach(erased, generic);
            return super.visitField(access, name, erased, generic, value);
          }

          @Override
          public MethodVisitor visitMethod(
              int access, String name, String erased, String generic, String[] thrown) {
            if ((access & VISIBLE) == 0 || NOT_OFFERED.matcher(erased).find()) {
              return null;
            }
            reach(erased, generic, thrown);
            return super.visitMethod(access, name, erased, generic, thrown);
          }
        };
    read(type).accept(visible, ClassReader.SKIP_CODE | ClassReader.SKIP_DEBUG);
    return writer.toByteArray();
  }
}
