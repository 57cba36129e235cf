/** One instance's metrics, Kafka's and the JVM's among them, in Prometheus's text format. */
@NullMarked
package io.livelm.http.metrics;

import org.jspecify.annotations.NullMarked;
