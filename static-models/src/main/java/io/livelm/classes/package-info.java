/** Groups words into classes by the company they keep, and the n-gram model over such classes. */
@NullMarked
package io.livelm.classes;

import org.jspecify.annotations.NullMarked;
