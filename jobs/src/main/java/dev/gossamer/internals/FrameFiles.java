package dev.gossamer.internals;

import java.net.URI;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.mapred.FileSplit;
import org.apache.spark.Partition;
import org.apache.spark.rdd.HadoopPartition;
import org.apache.spark.rdd.NewHadoopPartition;
import org.apache.spark.rdd.RDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.catalyst.catalog.HiveTableRelation;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import org.apache.spark.sql.connector.catalog.Table;
import org.apache.spark.sql.execution.ExternalRDD;
import org.apache.spark.sql.execution.FileRelation;
import org.apache.spark.sql.execution.LogicalRDD;
import org.apache.spark.sql.execution.datasources.FilePartition;
import org.apache.spark.sql.execution.datasources.LogicalRelation;
import org.apache.spark.sql.execution.datasources.v2.DataSourceV2Relation;
import org.apache.spark.sql.execution.datasources.v2.FileTable;
import scala.collection.JavaConverters;

/**
 * The files behind a DataFrame. Spark's own {@code inputFiles} sees none behind a cache, an RDD or
 * a subquery, so this walks the plan before it is optimized, and the lineage of each RDD in it.
 */
@SuppressWarnings("deprecation") // The bridge of Scala 2.12 and 2.13.
final class FrameFiles {
  private final Set<Path> found = new LinkedHashSet<>();
  private final Set<RDD<?>> seen = new HashSet<>();

  private FrameFiles() {}

  static List<Path> of(Dataset<Row> frame) {
    FrameFiles files = new FrameFiles();
    files.add(frame.queryExecution().analyzed());
    return List.copyOf(files.found);
  }

  private void add(LogicalPlan plan) {
    if (plan instanceof LogicalRelation source && source.relation() instanceof FileRelation files) {
      add(files.inputFiles());
    } else if (plan instanceof HiveTableRelation table) {
      found.add(new Path(table.tableMeta().location()));
    } else if (plan instanceof DataSourceV2Relation source) {
      add(source.table());
    } else if (plan instanceof LogicalRDD rows) {
      add(rows.rdd());
    } else if (plan instanceof ExternalRDD<?> objects) {
      add(objects.rdd());
    }
    JavaConverters.seqAsJavaList(plan.children()).forEach(this::add);
    JavaConverters.seqAsJavaList(plan.subqueries()).forEach(this::add);
  }

  private void add(Table table) {
    if (table instanceof FileTable files) {
      add(files.fileIndex().inputFiles());
    } else if (table.properties().get("location") != null) {
      found.add(new Path(table.properties().get("location")));
    }
  }

  private void add(String[] uris) {
    Arrays.stream(uris).forEach(uri -> found.add(new Path(URI.create(uri))));
  }

  private void add(RDD<?> last) {
    Deque<RDD<?>> open = new ArrayDeque<>(List.of(last));
    while (!open.isEmpty()) {
      RDD<?> rdd = open.pop();
      if (seen.add(rdd)) {
        JavaConverters.seqAsJavaList(rdd.dependencies()).forEach(parent -> open.add(parent.rdd()));
        if (rdd.dependencies().isEmpty()) {
          Arrays.stream(rdd.partitions()).forEach(this::add);
        }
      }
    }
  }

  private void add(Partition partition) {
    if (partition instanceof FilePartition files) {
      Arrays.stream(files.files()).forEach(file -> found.add(file.toPath()));
    } else if (partition instanceof HadoopPartition old
        && old.inputSplit().value() instanceof FileSplit split) {
      found.add(split.getPath());
    } else if (partition instanceof NewHadoopPartition newer
        && newer.serializableHadoopSplit().value()
            instanceof org.apache.hadoop.mapreduce.lib.input.FileSplit split) {
      found.add(split.getPath());
    }
  }
}
