package io.livelm.http.gateway;

import io.livelm.avro.Event;
import io.livelm.http.dashboard.Dashboard;
import io.livelm.http.metrics.Metrics;
import io.livelm.kafka.replies.RequestReply;
import io.livelm.kafka.replies.Summaries;
import io.livelm.kafka.topology.LiveStores;
import io.livelm.schemas.RegistryCodec;
import org.jspecify.annotations.Nullable;

/**
 * What the routes need from the rest of the service.
 *
 * @param framedEvents how to read a body in schema registry framing, if there is a registry
 */
public record Backend(
    RequestReply replies,
    Summaries summaries,
    LiveStores stores,
    Dashboard dashboard,
    Metrics metrics,
    @Nullable RegistryCodec<Event> framedEvents) {}
