/** What repair knows of English apart from any model: how words sound, and how common they are. */
@NullMarked
package io.livelm.english;

import org.jspecify.annotations.NullMarked;
