package dev.gossamer.io.line;

import java.util.AbstractList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The first rows of a table, below any header. They are fetched once, and so is each column. */
public final class FirstRows extends AbstractList<List<String>> {
  private final Supplier<List<List<String>>> source;
  private final boolean late;
  private final Map<Integer, ColumnValues> columns = new HashMap<>();
  private @Nullable List<List<String>> rows;

  private FirstRows(Supplier<List<List<String>>> source, boolean late) {
    this.source = source;
    this.late = late;
  }

  public static FirstRows of(List<List<String>> rows) {
    return new FirstRows(() -> rows, /* late= */ false);
  }

  public static FirstRows none() {
    return of(List.of());
  }

  /** Rows that take a job to fetch, as a DataFrame's do. They are fetched only if needed. */
  public static FirstRows late(Supplier<List<List<String>>> source) {
    return new FirstRows(source, /* late= */ true);
  }

  /** The rows that cost nothing to look at, which are none if they come late. */
  public FirstRows atHand() {
    return late ? none() : this;
  }

  public ColumnValues column(int index) {
    return columns.computeIfAbsent(index, unused -> new ColumnValues(this, index));
  }

  private List<List<String>> fetched() {
    rows = rows != null ? rows : source.get();
    return rows;
  }

  @Override
  public List<String> get(int row) {
    return fetched().get(row);
  }

  @Override
  public int size() {
    return fetched().size();
  }
}
