package io.livelm.gateway;

import io.livelm.avro.Event;
import io.livelm.dashboard.Dashboard;
import io.livelm.exchange.Exchange;
import io.livelm.exchange.Summaries;
import io.livelm.metrics.Metrics;
import io.livelm.schemas.RegistryCodec;
import io.livelm.topology.LiveStores;
import org.jspecify.annotations.Nullable;

/**
 * What the routes need from the rest of the service.
 *
 * @param framedEvents how to read a body in schema registry framing, if there is a registry
 */
public record Backend(
    Exchange exchange,
    Summaries summaries,
    LiveStores stores,
    Dashboard dashboard,
    Metrics metrics,
    @Nullable RegistryCodec<Event> framedEvents) {}
