/**
 * What the page at {@code /} shows, worked out from the topics when it asks and at no other time.
 * The page itself is in this package's resources.
 */
@NullMarked
package io.livelm.http.dashboard;

import org.jspecify.annotations.NullMarked;
