/**
 * The service as a Kafka client sees it: events out, their answers back, and the summaries. It uses
 * topics only, so it works on any instance, whichever has the document.
 */
@NullMarked
package io.livelm.kafka.replies;

import org.jspecify.annotations.NullMarked;
