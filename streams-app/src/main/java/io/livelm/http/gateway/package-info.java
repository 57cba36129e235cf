/**
 * The service's HTTP and WebSocket side. Only {@code POST /v1/score} scores here. Other events go
 * to Kafka like anyone's, and answers come back from there.
 *
 * <p>For next words, ARPA files and profiles, an instance fetches the stored words from the one
 * that has the partition, and answers with its own model. The search starts at the partition that
 * Java chooses for the key and goes on through the others, so it also finds what another
 * partitioner placed. If the others take over 5 seconds in all, the answer is 503.
 */
@NullMarked
package io.livelm.http.gateway;

import org.jspecify.annotations.NullMarked;
