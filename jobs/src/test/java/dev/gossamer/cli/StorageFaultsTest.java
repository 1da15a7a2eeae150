package dev.gossamer.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.gossamer.Local;
import dev.gossamer.api.GraphInput;
import dev.gossamer.api.GraphOutput;
import dev.gossamer.api.Sparsified;
import dev.gossamer.api.Sparsifier;
import dev.gossamer.error.BadInputException;
import dev.gossamer.error.RunFailedException;
import dev.gossamer.truth.TestGraph;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.apache.hadoop.mapreduce.TaskAttemptContext;
import org.apache.hadoop.mapreduce.lib.output.FileOutputCommitter;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Publishing on a store whose rename is a copy, with each of its changes failing in turn. */
class StorageFaultsTest {
  @TempDir Path folder;

  private static Sparsified clique(int size) {
    return Sparsifier.builder()
        .fraction(1)
        .partitions(2)
        .build()
        .sparsify(Local.frame(TestGraph.clique(size)));
  }

  /** The number of edges, or 0 for a refusal. */
  private static long read(String location) {
    try (Sparsified all =
        Sparsifier.builder().fraction(1).build().sparsify(GraphInput.path(Local.SPARK, location))) {
      return all.report().input().edges();
    } catch (BadInputException refusal) {
      assertThat(refusal.getMessage()).contains("run its job again");
      return 0;
    }
  }

  @ParameterizedTest
  @CsvSource({"h, KILL", "h, THROW", "h, REFUSE", "h.csv, KILL", "h.csv, THROW", "h.csv, REFUSE"})
  @Tag("slow")
  void aReaderFindsTheOldTheNewOrARefusalAndARerunSucceeds(
      String name, CopyingFileSystem.Fault fault) {
    Local.SPARK
        .sparkContext()
        .hadoopConfiguration()
        .set("fs.copying.impl", CopyingFileSystem.class.getName());
    String location = "copying://" + folder.resolve(name);
    GraphOutput output = GraphOutput.path(location).format("csv").overwrite();
    Set<Long> outcomes = new HashSet<>();
    try (Sparsified old = clique(10);
        Sparsified fresh = clique(12)) {
      old.write(output);
      boolean reached = true;
      for (int change = 0; reached; change++) {
        CopyingFileSystem.failAt(change, fault);
        boolean published;
        try {
          published = fresh.write(output) != null;
        } catch (RunFailedException failure) {
          published = false;
        } finally {
          reached = CopyingFileSystem.recover();
        }
        long found = read(location);
        assertThat(found)
            .as("change %d", change)
            .isIn(published ? List.of(66L) : List.of(0L, 45L, 66L));
        outcomes.add(found);
        old.write(output);
        assertThat(read(location)).as("the rerun after change %d", change).isEqualTo(45);
      }
    }
    assertThat(outcomes).containsExactlyInAnyOrder(0L, 45L, 66L);
  }

  /** Commits the job, but not the files of its first task, as if those lay on another machine. */
  public static final class StrandingCommitter extends FileOutputCommitter {
    public StrandingCommitter(org.apache.hadoop.fs.Path output, TaskAttemptContext task)
        throws IOException {
      super(output, task);
    }

    @Override
    public void commitTask(TaskAttemptContext task) throws IOException {
      if (task.getTaskAttemptID().getTaskID().getId() > 0) {
        super.commitTask(task);
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"file, csv", "file, orc", "copying, json"})
  void rowsThatDoNotArriveLeaveTheOldOutputWhole(String scheme, String format) {
    Local.SPARK
        .sparkContext()
        .hadoopConfiguration()
        .set("fs.copying.impl", CopyingFileSystem.class.getName());
    String location = scheme + "://" + folder.resolve("h");
    GraphOutput output = GraphOutput.path(location).format(format).overwrite();
    String setting = "spark.sql.sources.outputCommitterClass";
    try (Sparsified old = clique(10);
        Sparsified fresh = clique(12)) {
      old.write(output);
      Local.SPARK.conf().set(setting, StrandingCommitter.class.getName());
      assertThatThrownBy(() -> fresh.write(output))
          .isInstanceOf(RunFailedException.class)
          .hasMessageContainingAll("of 66 rows arrived", "not shared");
    } finally {
      Local.SPARK.conf().unset(setting);
    }
    assertThat(read(location)).isEqualTo(45);
    assertThat(folder.toFile().list()).containsExactly("h");
  }
}
