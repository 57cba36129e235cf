package io.livelm.monitoring;

/**
 * An alert goes on when a figure passes {@code raise}, and off only when it is back past {@code
 * recover}. So one that hovers about either does not make it flap.
 */
public record Threshold(float raise, float recover) {
  /** Whether the alert is on at this value. NaN changes nothing. */
  public boolean isOn(boolean wasOn, float value) {
    if (Float.isNaN(value)) {
      return wasOn;
    }
    float edge = wasOn ? recover : raise;
    return raise > recover ? value > edge : value < edge;
  }
}
