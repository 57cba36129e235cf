package io.livelm.english;

import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.io.ByteArrayOutputStream;
import java.io.DataInput;
import java.io.IOException;

/**
 * Pronounces any word of the letters a to z. A tree asks about a letter, and then about its
 * neighbours from the nearest outward. The deepest node that fits has the letter's sound.
 *
 * <p>In its file a node is its sound, the number of its children, and then each child after its
 * letter. A sound is up to two phones, each as its number plus 1, in base {@link #SOUND_BASE}.
 */
public final class LetterToSound {
  public static final int SOUND_BASE = Phones.COUNT + 1;
  public static final int DEPTH = 9;

  /** The sound at each path, which is a 1 and then five bits for each letter. */
  private final Long2IntOpenHashMap sounds = new Long2IntOpenHashMap();

  public LetterToSound(DataInput in) throws IOException {
    sounds.defaultReturnValue(-1);
    read(in, 1);
  }

  private void read(DataInput in, long path) throws IOException {
    sounds.put(path, in.readShort());
    for (int children = in.readByte(); children > 0; children--) {
      read(in, path << 5 | in.readByte());
    }
  }

  /** What the tree asks about at a depth: a letter from 1 to 26, or 0 beyond the word. */
  public static int context(String letters, int position, int depth) {
    int at = position + (depth % 2 == 1 ? (depth + 1) / 2 : -depth / 2);
    return at < 0 || at >= letters.length() ? 0 : letters.charAt(at) - 'a' + 1;
  }

  public byte[] pronounce(String letters) {
    ByteArrayOutputStream phones = new ByteArrayOutputStream(letters.length() + 2);
    for (int position = 0; position < letters.length(); position++) {
      int sound = 0;
      long path = 1;
      for (int depth = 0; depth < DEPTH; depth++) {
        path = path << 5 | context(letters, position, depth);
        int deeper = sounds.get(path);
        if (deeper < 0) {
          break;
        }
        sound = deeper;
      }
      for (; sound > 0; sound /= SOUND_BASE) {
        phones.write(sound % SOUND_BASE - 1);
      }
    }
    return phones.toByteArray();
  }
}
