package io.livelm.component;

import io.livelm.text.InputException;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Map;

/** The values that a user gave to {@link Setting}s. Reading one that is unfit throws. */
public record Choices(Map<String, String> given) {
  public Choices {
    given = Map.copyOf(given);
  }

  public String text(Setting setting) {
    return given.getOrDefault(setting.name(), setting.fallback());
  }

  public int whole(Setting setting, int min, int max) {
    String wanted = "a whole number from " + min + " to " + max;
    try {
      int value = new BigDecimal(text(setting)).intValueExact();
      if (value >= min && value <= max) {
        return value;
      }
    } catch (NumberFormatException | ArithmeticException e) {
      throw unfit(setting, wanted);
    }
    throw unfit(setting, wanted);
  }

  public double number(Setting setting, double min, double max) {
    String wanted = "a number from " + min + " to " + max;
    try {
      double value = new BigDecimal(text(setting)).doubleValue();
      if (value >= min && value <= max) {
        return value;
      }
    } catch (NumberFormatException e) {
      throw unfit(setting, wanted);
    }
    throw unfit(setting, wanted);
  }

  /** The one of {@code values} whose {@code toString} was given. */
  public <T> T oneOf(Setting setting, T[] values) {
    return Arrays.stream(values)
        .filter(value -> String.valueOf(value).equals(text(setting)))
        .findFirst()
        .orElseThrow(() -> unfit(setting, "one of " + Arrays.toString(values)));
  }

  private InputException unfit(Setting setting, String wanted) {
    return new InputException(
        "--set "
            + setting.name()
            + " must be "
            + wanted
            + ", not "
            + InputException.quote(text(setting)));
  }
}
