package dev.gossamer.pipeline;

import dev.gossamer.io.write.Output;
import dev.gossamer.io.write.OutputTable;
import dev.gossamer.report.Contents;
import dev.gossamer.report.Json;
import dev.gossamer.runtime.Progress;
import dev.gossamer.runtime.Progress.Phase;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;

/** Writes a table with its report. */
public final class Publication {
  private Publication() {}

  /** Returns the report with the time and the warnings of the writing added. */
  public static Contents write(Output output, OutputTable table, Contents report) {
    Progress progress = table.workspace().progress();
    AtomicReference<Contents> latest = new AtomicReference<>(report);
    Supplier<Contents> updated =
        () -> latest.updateAndGet(so -> so.with(so.log().takingFrom(progress)));
    return progress.in(
        Phase.WRITE,
        () -> {
          output.publish(table, () -> Json.write(updated.get()));
          return updated.get();
        });
  }
}
