/** The text and the model that the demo starts from. */
@NullMarked
package io.livelm.cli.demo;

import org.jspecify.annotations.NullMarked;
