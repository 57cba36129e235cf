package io.livelm.http.gateway;

import java.util.Map;

/**
 * How the service is doing.
 *
 * @param live false once only a restart can help
 * @param ready whether events are being scored now
 * @param state the reason, in a word
 * @param events counts of what became of the events since the start
 */
public record Health(boolean live, boolean ready, String state, Map<String, Long> events) {}
