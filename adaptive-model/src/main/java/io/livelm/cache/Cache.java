package io.livelm.cache;

import io.livelm.component.Component;

/**
 * A component that gives no probability to what the document has not said, so cannot stand alone.
 */
public interface Cache extends Component {}
