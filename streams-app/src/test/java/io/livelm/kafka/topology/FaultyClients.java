package io.livelm.kafka.topology;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.common.errors.TimeoutException;
import org.apache.kafka.common.serialization.ByteArraySerializer;

/** Real clients whose commits can be made to time out once the records are in the log. */
final class FaultyClients extends Clients {
  final AtomicInteger commitsToFail = new AtomicInteger();
  final AtomicInteger aborts = new AtomicInteger();
  volatile boolean rebalances = true;

  @Override
  public Producer<byte[], byte[]> getProducer(Map<String, Object> config) {
    return new KafkaProducer<>(config, new ByteArraySerializer(), new ByteArraySerializer()) {
      @Override
      public void commitTransaction() {
        if (commitsToFail.getAndUpdate(n -> Math.max(0, n - 1)) > 0) {
          flush();
          throw new TimeoutException("a failure made by the test");
        }
        super.commitTransaction();
      }

      @Override
      public void abortTransaction() {
        aborts.incrementAndGet();
        super.abortTransaction();
      }
    };
  }

  @Override
  @SuppressWarnings("unchecked")
  public Consumer<byte[], byte[]> getConsumer(Map<String, Object> config) {
    Consumer<byte[], byte[]> real = super.getConsumer(config);
    return (Consumer<byte[], byte[]>)
        Proxy.newProxyInstance(
            getClass().getClassLoader(),
            new Class<?>[] {Consumer.class},
            (proxy, method, args) -> {
              try {
                boolean ignored = !rebalances && method.getName().equals("enforceRebalance");
                return ignored ? null : method.invoke(real, args);
              } catch (InvocationTargetException e) {
                throw e.getCause();
              }
            });
  }
}
