package dev.gossamer.io.read;

import dev.gossamer.error.BadInputException;
import dev.gossamer.error.Strings;
import dev.gossamer.error.Text;
import dev.gossamer.ids.End;
import dev.gossamer.io.BadRowException;
import dev.gossamer.io.ReadOptions;
import dev.gossamer.io.WeightSyntax;
import dev.gossamer.io.row.FileLayout;
import dev.gossamer.io.row.ReadStats;
import dev.gossamer.io.row.RowBatch;
import dev.gossamer.io.row.RowCollector;
import dev.gossamer.io.storage.HadoopPaths;
import java.net.URI;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.apache.hadoop.fs.Path;
import org.apache.spark.TaskContext;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;

/**
 * Packs one partition's rows: the two ends, the weight, the text of a row that Spark could not
 * parse, and for files the name and the start of the split.
 */
final class FrameRows implements Iterator<RowBatch> {
  private final Iterator<Row> rows;
  private final String source;
  private final FileLayout layout;
  private final WeightSyntax syntax;
  private final RowCollector collector;
  private Row current = RowFactory.create();
  private long number;
  private boolean finished;

  FrameRows(Iterator<Row> rows, String source, FileLayout layout, ReadOptions options) {
    this.rows = rows;
    this.source = source;
    this.layout = layout;
    syntax = WeightSyntax.of(options.decimal);
    collector = new RowCollector(options, this::locate);
    collector.watch(layout);
  }

  private ReadStats.Fault locate(Text reason) {
    String location = source + ", row " + number + " of partition " + TaskContext.getPartitionId();
    if (hasFile(current)) {
      String file = HadoopPaths.display(new Path(URI.create(current.getString(4))));
      location =
          file
              + ", row "
              + number
              + (current.getLong(5) > 0 ? " after byte " + current.getLong(5) : "");
    }
    String text =
        current.isNullAt(3)
            ? current.get(0) + ", " + current.get(1) + ", " + current.get(2)
            : current.getString(3);
    return new ReadStats.Fault(0, location, reason, Strings.excerpt(text));
  }

  private static boolean hasFile(Row row) {
    return row.size() > 4;
  }

  @Override
  public boolean hasNext() {
    return !finished;
  }

  @Override
  public RowBatch next() {
    try {
      while (!collector.isDone() && rows.hasNext()) {
        add(rows.next());
      }
      finished = collector.stats().fatal() != null || !rows.hasNext();
    } catch (Exception failure) { // Scala throws checked exceptions without declaring them.
      if (!FrameSource.isDamage(failure)) {
        throw failure;
      }
      Text reason =
          Text.of(
              "a file is truncated, damaged or in another format: %s",
              HadoopPaths.rootCause(failure));
      collector.stats().recordFatal(ReadStats.Fault.ofFile(reason));
      finished = true;
    }
    return new RowBatch(
        collector.takeBatch(),
        finished ? new RowBatch.Summary(source, layout, collector.stats()) : null);
  }

  private void add(Row row) {
    boolean newSplit =
        hasFile(current)
            && (row.getLong(5) != current.getLong(5)
                || !row.getString(4).equals(current.getString(4)));
    number = newSplit ? 1 : number + 1;
    current = row;
    try {
      if (!row.isNullAt(3)) {
        throw new BadRowException("the row is not a JSON object");
      }
      double weight =
          row.get(2) instanceof Double value
              ? value
              : row.isNullAt(2) || row.getString(2).isBlank()
                  ? collector.emptyWeight()
                  : syntax.parse(row.getString(2));
      collector.add(id(row, 0, End.SRC), id(row, 1, End.DST), weight);
    } catch (BadRowException | BadInputException fault) {
      collector.reject(fault);
    }
  }

  private int id(Row row, int column, End end) {
    Object cell = row.get(column);
    if (cell instanceof Long id) {
      return collector.id(id, end);
    }
    if (cell == null || cell instanceof String) {
      return collector.id(Objects.toString(cell, ""), end);
    }
    List<String> parts = row.getList(column);
    return collector.id(
        IntStream.range(0, parts.size()).boxed().toList(),
        i -> Objects.toString(parts.get(i), ""),
        end);
  }
}
