package io.livelm.kafka.replies;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.livelm.kafka.cluster.ServiceException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.rocksdb.InfoLogLevel;
import org.rocksdb.Options;
import org.rocksdb.RocksDB;
import org.rocksdb.RocksDBException;
import org.rocksdb.RocksIterator;
import org.rocksdb.WriteOptions;

/** A sorted map that is too large for the heap. It starts empty and is deleted when closed. */
final class DiskMap implements AutoCloseable {
  static {
    RocksDB.loadLibrary();
  }

  private interface Use<T> {
    @Nullable T run() throws RocksDBException;
  }

  private final String folder;
  private final Options options =
      new Options()
          .setCreateIfMissing(true)
          .setWriteBufferSize(8L << 20)
          .setAvoidFlushDuringShutdown(true)
          .setPeriodicCompactionSeconds(Duration.ofHours(6).toSeconds())
          .setInfoLogLevel(InfoLogLevel.ERROR_LEVEL);
  private final WriteOptions unlogged = new WriteOptions().setDisableWAL(true);
  private final RocksDB database;

  /** Using a closed database would crash the JVM, so every use shares what closing takes alone. */
  private final ReadWriteLock open = new ReentrantReadWriteLock();

  DiskMap(Path folder) {
    this.folder = folder.toString();
    try {
      RocksDB.destroyDB(this.folder, options);
      database = RocksDB.open(options, this.folder);
    } catch (RocksDBException e) {
      throw failure(e);
    }
  }

  byte @Nullable [] get(String key) {
    return use(() -> database.get(key.getBytes(UTF_8)));
  }

  /** A null removes the key. */
  void put(byte[] key, byte @Nullable [] value) {
    use(
        () -> {
          if (value == null) {
            database.delete(unlogged, key);
          } else {
            database.put(unlogged, key, value);
          }
          return null;
        });
  }

  /** Gives {@code reader} the value of each key that starts with {@code prefix}. */
  void scan(String prefix, Consumer<byte[]> reader) {
    use(
        () -> {
          try (RocksIterator entries = database.newIterator()) {
            entries.seek(prefix.getBytes(UTF_8));
            while (entries.isValid() && new String(entries.key(), UTF_8).startsWith(prefix)) {
              reader.accept(entries.value());
              entries.next();
            }
            entries.status();
          }
          return null;
        });
  }

  private <T> @Nullable T use(Use<T> use) {
    open.readLock().lock();
    try {
      if (!database.isOwningHandle()) {
        throw new ServiceException("the service is stopping");
      }
      return use.run();
    } catch (RocksDBException e) {
      throw failure(e);
    } finally {
      open.readLock().unlock();
    }
  }

  private ServiceException failure(RocksDBException e) {
    return new ServiceException("cannot use " + folder, e);
  }

  @Override
  public void close() {
    open.writeLock().lock();
    try (options;
        unlogged) {
      database.close();
      RocksDB.destroyDB(folder, options);
    } catch (RocksDBException e) {
      throw failure(e);
    } finally {
      open.writeLock().unlock();
    }
  }
}
