package dev.gossamer.io.read;

import static dev.gossamer.error.BadInputException.require;

import dev.gossamer.error.Strings;
import dev.gossamer.io.Columns;
import dev.gossamer.io.InputFormat;
import dev.gossamer.io.ReadOptions;
import dev.gossamer.io.storage.HadoopPaths;
import dev.gossamer.runtime.data.Workspace;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.hadoop.fs.Path;
import org.apache.spark.SparkThrowable;
import org.apache.spark.api.java.function.FlatMapFunction;
import org.apache.spark.sql.DataFrameReader;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/**
 * Parquet, ORC or JSON files, opened through Spark's sources with every column of every part.
 *
 * @param base the folder below which names such as {@code src=7} are columns
 */
record SparkFiles(
    Workspace workspace,
    String location,
    InputFormat format,
    List<Path> files,
    @Nullable Path base) {
  FrameSource open(ReadOptions options) {
    for (Path file : files) {
      require(
          !file.getName().contains(":"),
          "Spark cannot read "
              + HadoopPaths.display(file)
              + ", whose name holds a colon: rename it");
    }
    if (format != InputFormat.JSON) {
      NestingLimit.requireShallow(workspace, files, format);
    }
    FrameSource inferred = FrameSource.ofFiles(load(Set.of()), format);
    if (base == null) {
      return inferred;
    }
    // Spark takes the folders 007 and 7 for one number, and 1e3 for another. Ids are text.
    Columns columns = inferred.columns(options);
    Set<String> inFolders =
        Stream.concat(columns.srcParts().stream(), columns.dstParts().stream())
            .map(end -> inferred.frame().columns()[end])
            .filter(name -> files.get(0).getParent().toString().contains("/" + name + "="))
            .collect(Collectors.toSet());
    return inFolders.isEmpty() ? inferred : FrameSource.ofFiles(load(inFolders), format);
  }

  private Dataset<Row> load(Set<String> asText) {
    return FrameSource.open(
        location,
        () -> {
          try {
            return load(files, asText);
          } catch (Exception failure) { // Scala throws checked exceptions without declaring them.
            if (ExceptionUtils.getThrowableList(failure).stream()
                .noneMatch(SparkFiles::isSchemaConflict)) {
              throw failure;
            }
            return widened(asText);
          }
        });
  }

  @SuppressWarnings("deprecation") // Spark 3.5 has no getCondition.
  private static boolean isSchemaConflict(Throwable failure) {
    return failure instanceof SparkThrowable classified
        && "CANNOT_MERGE_SCHEMAS".equals(classified.getErrorClass());
  }

  private Dataset<Row> load(List<Path> some, Set<String> asText) {
    String[] paths = some.stream().map(HadoopPaths::escapeGlob).toArray(String[]::new);
    Dataset<Row> frame =
        format == InputFormat.JSON
            ? reader().schema(jsonSchema(paths)).load(paths)
            : reader().load(paths);
    if (asText.isEmpty()) {
      return frame;
    }
    StructType schema = new StructType();
    for (StructField field : frame.schema().fields()) {
      schema =
          schema.add(
              field.name(),
              asText.contains(field.name()) ? DataTypes.StringType : field.dataType());
    }
    return reader().schema(schema).load(paths);
  }

  /**
   * Infers the schema of JSON from lines whose deep nesting is pruned. The parser then skips what
   * the schema leaves out, without recursion.
   */
  private StructType jsonSchema(String[] paths) {
    Dataset<String> lines = uncachedReader().textFile(paths);
    return reader()
        .json(
            lines.flatMap(
                (FlatMapFunction<String, String>) NestingLimit::forInference, Encoders.STRING()))
        .schema();
  }

  /**
   * Loads parts whose schemas conflict. Spark merges no int with a long, but it does widen them in
   * a union of the parts of each schema.
   */
  private Dataset<Row> widened(Set<String> asText) {
    Map<StructType, List<Path>> bySchema = new LinkedHashMap<>();
    for (Path file : files) {
      bySchema
          .computeIfAbsent(load(List.of(file), asText).schema(), schema -> new ArrayList<>())
          .add(file);
    }
    Map<String, DataType> types = new HashMap<>();
    for (StructType schema : bySchema.keySet()) {
      for (StructField field : schema.fields()) {
        DataType first = types.computeIfAbsent(field.name(), name -> field.dataType());
        require(
            first.equals(field.dataType())
                || (first instanceof NumericType && field.dataType() instanceof NumericType),
            "the column %s is %s in some parts of %s and %s in others: write them alike",
            Strings.excerpt(field.name()),
            first.simpleString(),
            location,
            field.dataType().simpleString());
      }
    }
    return bySchema.values().stream()
        .map(some -> load(some, asText))
        .reduce((some, more) -> some.unionByName(more, true))
        .orElseThrow();
  }

  /** With an option of its own, no plan matches what the session cached of an older file. */
  private DataFrameReader uncachedReader() {
    return workspace.spark().read().option("gossamerRead", UUID.randomUUID().toString());
  }

  private DataFrameReader reader() {
    return uncachedReader()
        .format(Strings.name(format))
        .options(base == null ? Map.of() : Map.of("basePath", base.toString()))
        .option("mergeSchema", true)
        // JSON is read as text, so that no id is rounded.
        .option("primitivesAsString", true);
  }
}
