/**
 * The service's HTTP and WebSocket side. It scores nothing: events go to Kafka like anyone's, and
 * answers come back from there.
 */
@NullMarked
package io.livelm.http.gateway;

import org.jspecify.annotations.NullMarked;
