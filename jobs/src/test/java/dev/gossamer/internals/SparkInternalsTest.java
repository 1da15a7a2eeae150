package dev.gossamer.internals;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.gossamer.Local;
import dev.gossamer.error.BadInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.apache.spark.SparkConf;
import org.apache.spark.SparkContext;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.storage.BlockManagerMaster;
import org.apache.spark.storage.FallbackStorage;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Whole runs without the private calls, and on a Spark that lacks some, are in tests/cluster. */
class SparkInternalsTest {
  @Test
  void aSessionCanSwitchThemOffWhileItRuns() {
    assertThat(SparkInternals.of(Local.SPARK).areAllowed()).isTrue();
    SparkInternals off =
        Local.withSettings(
            Map.of(SparkInternals.SETTING, "FALSE"), () -> SparkInternals.of(Local.SPARK));
    assertThat(off.<String>either(() -> "private", () -> "public")).isEqualTo("public");
    assertThatThrownBy(() -> new SparkInternals("no"))
        .isInstanceOf(BadInputException.class)
        .hasMessage("spark.gossamer.useInternals must be true or false, not 'no'");
  }

  @ParameterizedTest
  @ValueSource(strings = {"true", "false"})
  void eitherWayHasTheSessionsHadoopSettings(String setting) {
    String found =
        Local.withSettings(
            Map.of("fs.example.key", "the session's"),
            () ->
                new SparkInternals(setting).hadoopConfiguration(Local.SPARK).get("fs.example.key"));
    assertThat(found).isEqualTo("the session's");
    assertThat(Local.SPARK.sparkContext().hadoopConfiguration().get("fs.example.key")).isNull();
  }

  @ParameterizedTest
  @ValueSource(strings = {"true", "false"})
  void eitherWayFindsTheFilesOfADataFrame(String setting, @TempDir Path folder) throws IOException {
    Path file = Files.writeString(folder.resolve("my edges.csv"), "1,2\n");
    Dataset<Row> frame = Local.SPARK.read().schema("a int, b int").csv(file.toString());
    assertThat(new SparkInternals(setting).filesBehind(frame.where("a > 0")))
        .singleElement()
        .satisfies(found -> assertThat(found.toUri().getPath()).isEqualTo(file.toString()));
  }

  @ParameterizedTest
  @ValueSource(strings = {"true", "false"})
  void eitherWayDropsAViewAndLeavesTheUsersCache(String setting) {
    Dataset<Long> cached = Local.SPARK.range(7).cache();
    cached.createOrReplaceTempView("cached");
    Local.SPARK.range(8).createOrReplaceTempView("plain");
    try {
      for (String view : new String[] {"cached", "plain", "absent"}) {
        new SparkInternals(setting).dropView(Local.SPARK, view);
      }
      assertThat(Local.SPARK.catalog().tableExists("plain")).isFalse();
      assertThat(cached.storageLevel().useMemory()).isTrue();
    } finally {
      cached.unpersist();
      Local.SPARK.catalog().dropTempView("cached");
    }
  }

  @Test
  void theFallbackStorageIsNoExecutor(@TempDir Path folder) {
    SparkContext context = Local.SPARK.sparkContext();
    BlockManagerMaster master = context.env().blockManager().master();
    SparkConf conf =
        context
            .getConf()
            .set("spark.storage.decommission.fallbackStorage.path", folder.toUri().toString());
    FallbackStorage.registerBlockManagerIfNeeded(master, conf, context.hadoopConfiguration());
    try {
      assertThat(master.getMemoryStatus().size()).as("the driver and the storage").isEqualTo(2);
      assertThat(PrivateCalls.executors(context)).isEmpty();
    } finally {
      master.removeExecutor(FallbackStorage.FALLBACK_BLOCK_MANAGER_ID().executorId());
    }
  }
}
