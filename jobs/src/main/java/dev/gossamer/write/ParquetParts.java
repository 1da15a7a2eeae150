package dev.gossamer.write;

import static java.util.Objects.requireNonNull;

import dev.gossamer.engine.Locations;
import dev.gossamer.error.Words;
import java.io.IOException;
import java.util.Arrays;
import java.util.Map;
import java.util.UUID;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.mapreduce.TaskAttemptContext;
import org.apache.hadoop.mapreduce.lib.output.FileOutputCommitter;
import org.apache.parquet.hadoop.ParquetOutputFormat;
import org.apache.parquet.hadoop.api.WriteSupport;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.io.api.RecordConsumer;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.MessageTypeParser;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Types;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;
import scala.Tuple2;

/**
 * Writes a Parquet folder through Parquet's own Hadoop format. Spark SQL writes the same table, but
 * takes seconds to start, and a command that reads text has no other use for it.
 */
final class ParquetParts {
  private static final String SCHEMA = "gossamer.parquet.schema";
  private static final String RUN = "gossamer.parquet.run";

  private record Edge(OutputTable.Block block, int position) {}

  private ParquetParts() {}

  /** Not in a caller's session, nor under settings that Spark SQL's writer would follow. */
  static boolean suits(SparkSession spark) {
    return Locations.hasContextSettingsOnly(spark)
        && Arrays.stream(spark.sparkContext().getConf().getAllWithPrefix("spark.sql."))
            .noneMatch(setting -> setting._1().matches("(parquet|files|sources)\\..*"));
  }

  /** The folder must not exist. */
  static void write(OutputTable table, String folder) {
    Configuration hadoop = new Configuration(table.blocks().workspace().hadoop());
    hadoop.set(SCHEMA, schema(table).toString());
    hadoop.set(RUN, UUID.randomUUID().toString());
    hadoop.setBoolean(FileOutputCommitter.SUCCESSFUL_JOB_OUTPUT_DIR_MARKER, false);
    hadoop.setIfUnset(ParquetOutputFormat.COMPRESSION, "snappy");
    hadoop.setIfUnset(ParquetOutputFormat.JOB_SUMMARY_LEVEL, "none");
    JavaPairRDD.fromJavaRDD(
            table.<Tuple2<Void, Edge>>toRdd((block, e) -> new Tuple2<>(null, new Edge(block, e))))
        .saveAsNewAPIHadoopFile(folder, Void.class, Edge.class, Format.class, hadoop);
  }

  private static MessageType schema(OutputTable table) {
    Types.MessageTypeBuilder schema = Types.buildMessage();
    for (String end : new String[] {"src", "dst"}) {
      if (table.kinds().texts() > 0) {
        schema.required(PrimitiveTypeName.BINARY).as(LogicalTypeAnnotation.stringType()).named(end);
      } else {
        schema.required(PrimitiveTypeName.INT64).named(end);
      }
    }
    table.columns().forEach(column -> schema.required(PrimitiveTypeName.DOUBLE).named(column));
    return schema.named("edges");
  }

  /** Spark makes one by reflection in each task. */
  public static final class Format extends ParquetOutputFormat<Edge> {
    public Format() {
      super(new Cells());
    }

    /** Named as Spark SQL names its parts, which is how an earlier output is recognized. */
    @Override
    public Path getDefaultWorkFile(TaskAttemptContext task, String extension) throws IOException {
      return new Path(
          super.getDefaultWorkFile(task, extension).getParent(),
          Words.format(
              "part-%05d-%s%s",
              task.getTaskAttemptID().getTaskID().getId(),
              task.getConfiguration().get(RUN),
              extension));
    }
  }

  private static final class Cells extends WriteSupport<Edge> {
    private String[] names = {};
    private boolean textIds;
    private @Nullable RecordConsumer consumer;

    @Override
    @SuppressWarnings("deprecation") // Its successor is not in Spark 3.5's Parquet.
    public WriteContext init(Configuration hadoop) {
      MessageType schema = MessageTypeParser.parseMessageType(hadoop.get(SCHEMA));
      names = new String[schema.getFieldCount()];
      Arrays.setAll(names, schema::getFieldName);
      textIds =
          schema.getType(0).asPrimitiveType().getPrimitiveTypeName() == PrimitiveTypeName.BINARY;
      return new WriteContext(schema, Map.of());
    }

    @Override
    public void prepareForWrite(RecordConsumer consumer) {
      this.consumer = consumer;
    }

    @Override
    public void write(Edge edge) {
      RecordConsumer out = requireNonNull(consumer);
      OutputTable.Block block = edge.block;
      out.startMessage();
      for (int column = 0; column < names.length; column++) {
        out.startField(names[column], column);
        if (column >= 2) {
          out.addDouble(block.values().get(column - 2)[edge.position]);
        } else {
          int vertex = column == 0 ? block.src(edge.position) : block.dst(edge.position);
          if (textIds) {
            out.addBinary(Binary.fromString(block.ids().text(vertex)));
          } else {
            out.addLong(block.ids().number(vertex));
          }
        }
        out.endField(names[column], column);
      }
      out.endMessage();
    }
  }
}
