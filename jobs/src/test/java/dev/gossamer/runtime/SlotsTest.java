package dev.gossamer.runtime;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Stream;
import org.apache.spark.SparkConf;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SlotsTest {
  @ParameterizedTest
  @CsvSource({
    "yarn, executor.instances=8 executor.cores=4, 32",
    "yarn, executor.instances=8 executor.cores=4 task.cpus=2, 16",
    "yarn, executor.instances=5, 5",
    "yarn, executor.cores=4, 3",
    "yarn, executor.instances=8 default.parallelism=128, 128",
    "k8s://cluster, dynamicAllocation.enabled=true dynamicAllocation.maxExecutors=6"
        + " executor.instances=1 executor.cores=2, 12",
    "yarn, dynamicAllocation.enabled=true executor.cores=4 task.cpus=2, 256",
    "spark://master:7077, cores.max=48 executor.instances=2, 48",
    "spark://master:7077, executor.cores=4, 3",
    "spark://master:7077, dynamicAllocation.enabled=true dynamicAllocation.maxExecutors=6"
        + " executor.cores=4 cores.max=20, 20",
    "'local-cluster[3, 2, 1024]', app.name=any, 6"
  })
  void settingsCountBeforeTheThreeCoresThatAreAlive(String master, String settings, int slots) {
    SparkConf conf = new SparkConf(false).setMaster(master);
    Stream.of(settings.split(" "))
        .map(each -> each.split("="))
        .forEach(pair -> conf.set("spark." + pair[0], pair[1]));
    assertThat(Slots.of(conf, 3)).isEqualTo(slots);
  }
}
