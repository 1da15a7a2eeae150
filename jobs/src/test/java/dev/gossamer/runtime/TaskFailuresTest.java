package dev.gossamer.runtime;

import static dev.gossamer.error.BadInputException.badInput;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.gossamer.Local;
import dev.gossamer.error.BadInputException;
import dev.gossamer.error.FrontEnd;
import dev.gossamer.runtime.data.Partitions;
import dev.gossamer.runtime.data.Workspace;
import dev.gossamer.settings.RunOptions;
import java.util.List;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.junit.jupiter.api.Test;

class TaskFailuresTest {
  @Test
  void underSparkConnectAMessageArrivesWholeThoughNoClassOfOursTravels() {
    Local.SPARK.sparkContext().setLocalProperty(SerializedValue.PACKED, "true");
    try (Workspace workspace = Local.workspace()) {
      Partitions<Integer> failing =
          Partitions.generate(
              workspace,
              1,
              index -> {
                throw badInput("give %s", RunOptions.PARTITIONS.with(3));
              });
      assertThatThrownBy(failing::collect)
          .isInstanceOfSatisfying(
              BadInputException.class,
              bad -> assertThat(bad.text().render(FrontEnd.PYTHON)).isEqualTo("give partitions=3"));
      Throwable asSparkSeesIt =
          catchThrowable(() -> failing.toRdd(value -> List.of(value).iterator()).count());
      assertThat(ExceptionUtils.getThrowableList(asSparkSeesIt))
          .hasSize(2)
          .noneMatch(cause -> cause.getClass().getName().startsWith("dev.gossamer"));
    } finally {
      Local.SPARK.sparkContext().setLocalProperty(SerializedValue.PACKED, null);
    }
  }
}
