/** Talks to a Kafka cluster as a client: finds it, creates the topics, writes and reads records. */
@NullMarked
package io.livelm.kafka.cluster;

import org.jspecify.annotations.NullMarked;
