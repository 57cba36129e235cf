package io.livelm.training;

import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.livelm.text.InputException;
import org.junit.jupiter.api.Test;

class HeapNeedTest {
  @Test
  void check_corpusTooLargeForTheHeap_namesAHeapThatWillDo() {
    TrainingOptions options = TrainingOptions.defaults();
    assertThatThrownBy(() -> HeapNeed.check(11_000_000, options, 1L << 30))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("JAVA_OPTS=-Xmx5g");
    assertThatCode(() -> HeapNeed.check(11_000_000, options, 3L << 30)).doesNotThrowAnyException();
  }
}
