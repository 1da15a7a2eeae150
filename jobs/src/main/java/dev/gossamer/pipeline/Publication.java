package dev.gossamer.pipeline;

import dev.gossamer.io.write.OutputTable;
import dev.gossamer.io.write.OutputWriter;
import dev.gossamer.report.ReportData;
import dev.gossamer.report.ReportJson;
import dev.gossamer.runtime.Progress;
import dev.gossamer.runtime.Progress.Phase;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;

/** Writes a table with its report. */
public final class Publication {
  private Publication() {}

  /** Returns the report with the time and the warnings of the writing added. */
  public static ReportData write(OutputWriter output, OutputTable table, ReportData report) {
    Progress progress = table.workspace().progress();
    AtomicReference<ReportData> latest = new AtomicReference<>(report);
    Supplier<ReportData> updated =
        () -> latest.updateAndGet(so -> so.with(so.log().drainFrom(progress)));
    return progress.in(
        Phase.WRITE,
        () -> {
          output.publish(table, () -> ReportJson.write(updated.get()));
          return updated.get();
        });
  }
}
