package io.livelm.compatibility;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Set;

/** Compares JSON with what a release gave. Objects may have gained fields. */
final class ReleasedJson {
  /** Sums of floats may differ in their last bits on another processor. */
  private static final double TOLERANCE = 1e-5;

  /** Times, wordings, sizes in memory and counts since the start: only their form is promised. */
  private static final Set<String> VARYING = Set.of("timestamp", "error", "bytes", "events");

  private ReleasedJson() {}

  static void assertKeeps(JsonNode now, JsonNode released, String place) {
    assertKeeps(now, released, place, true);
  }

  private static void assertKeeps(JsonNode now, JsonNode released, String place, boolean values) {
    assertThat(now.getNodeType()).as("the type of %s", place).isEqualTo(released.getNodeType());
    if (released.isObject()) {
      for (var member : released.properties()) {
        String name = member.getKey();
        assertThat(now.has(name)).withFailMessage("%s has lost \"%s\"", place, name).isTrue();
        assertKeeps(
            now.get(name),
            member.getValue(),
            place + "." + name,
            values && !VARYING.contains(name));
      }
    } else if (released.isArray()) {
      assertThat(now.size()).as("the length of %s", place).isEqualTo(released.size());
      for (int i = 0; i < released.size(); i++) {
        assertKeeps(now.get(i), released.get(i), place + "[" + i + "]", values);
      }
    } else if (values && released.isFloatingPointNumber()) {
      double expected = released.asDouble();
      assertThat(now.asDouble())
          .as(place)
          .isCloseTo(expected, within(TOLERANCE * Math.max(0.01, Math.abs(expected))));
    } else if (values) {
      assertThat(now.asText()).as(place).isEqualTo(released.asText());
    }
  }
}
