package dev.gossamer.io.write;

import dev.gossamer.io.storage.MarkerFiles;
import dev.gossamer.report.Manifest;
import java.io.IOException;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;

/** Publishes a Spark folder: the data, then the report, then the marker of success. */
final class FolderCommitter {
  /**
   * The swap is tried so many times, as other runs may put their own result in between our two
   * renames.
   */
  private static final int SWAP_ATTEMPTS = 20;

  /** The names that we, Spark and its committers give to what they put in an output folder. */
  private static final String OUR_FILES =
      "\\.?(part-\\d+-.*|_SUCCESS|_report\\.json|_gossamer_incomplete)(\\.crc)?|__magic.*|_temporary|_(started|committed)_.*";

  private FolderCommitter() {}

  /** Whether a run, finished or not, wrote all that is in the folder. */
  static boolean isOurs(OutputPath folder) throws IOException {
    List<String> names = folder.children().stream().map(Path::getName).toList();
    boolean marked = names.contains(MarkerFiles.REPORT) || names.contains(MarkerFiles.INCOMPLETE);
    return names.isEmpty() || (marked && names.stream().allMatch(name -> name.matches(OUR_FILES)));
  }

  /**
   * Whether the folder is what a first run left in an object store when it died, which is no output
   * at all.
   */
  static boolean isAbandoned(OutputPath folder) throws IOException {
    List<String> names = folder.children().stream().map(Path::getName).toList();
    return names.contains(MarkerFiles.INCOMPLETE)
        && !names.contains(MarkerFiles.REPORT)
        && isOurs(folder);
  }

  /** Puts back an output that a run had moved aside when it died between its two renames. */
  static void recover(OutputPath target) throws IOException {
    if (target.renamesAtomically() && target.status() == null) {
      for (FileStatus aside : target.siblings("old")) {
        if (new OutputPath(aside.getPath(), target.system()).moveTo(target)) {
          return;
        }
      }
    }
  }

  /** Writes beside the target and renames. Returns false if the target exists and must stay. */
  static boolean stageAndSwap(
      OutputPath target, boolean replace, Consumer<OutputPath> data, Supplier<String> report)
      throws IOException {
    OutputPath staged = target.sibling("new");
    try {
      data.accept(staged);
      finish(staged, report);
      for (int attempt = 0; attempt < SWAP_ATTEMPTS; attempt++) {
        if (staged.moveTo(target)) {
          return true;
        }
        if (!replace) {
          return false;
        }
        OutputPath aside = target.sibling("old");
        if (target.moveTo(aside)) {
          boolean published = swapIn(staged, target, aside);
          // The old folder is renamed first, so that a half-deleted one is never put back.
          OutputPath doomed = target.sibling("new");
          aside.moveTo(doomed);
          doomed.delete();
          if (published) {
            return true;
          }
        }
      }
      throw new IOException("other runs keep replacing it");
    } finally {
      staged.delete();
      target.discardStale("new");
    }
  }

  private static boolean swapIn(OutputPath staged, OutputPath target, OutputPath aside)
      throws IOException {
    try {
      boolean moved = staged.moveTo(target);
      if (!moved && staged.status() == null) {
        throw new IOException(
            "the new output was removed before it could take the old one's place");
      }
      return moved;
    } catch (IOException failure) {
      aside.moveTo(target);
      throw failure;
    }
  }

  /**
   * Writes in place, for a store whose renames are not atomic. The marker of success is away for
   * the whole write, and the old parts go only once the new ones have arrived. If they do not, the
   * folder is put back as it was.
   */
  static void commitInPlace(OutputPath target, Consumer<OutputPath> data, Supplier<String> report)
      throws IOException {
    OutputPath success = target.child(MarkerFiles.SUCCESS);
    OutputPath incomplete = target.child(MarkerFiles.INCOMPLETE);
    boolean wasComplete = success.status() != null;
    Set<Path> old = Set.copyOf(parts(target));
    incomplete.writeText("");
    success.delete();
    // What a dead run had committed to its attempt would be committed with ours.
    target.child("_temporary").delete();
    try {
      data.accept(target);
    } catch (Exception failure) { // Scala throws checked exceptions without declaring them.
      try {
        for (Path part : parts(target)) {
          if (!old.contains(part)) {
            new OutputPath(part, target.system()).delete();
          }
        }
        if (wasComplete && Set.copyOf(parts(target)).equals(old)) {
          success.writeText("");
          incomplete.delete();
        }
      } catch (IOException stillFailing) {
        failure.addSuppressed(stillFailing);
      }
      throw failure;
    }
    for (Path child : target.children()) {
      if (old.contains(child) || child.getName().startsWith("__magic")) {
        new OutputPath(child, target.system()).delete();
      }
    }
    finish(target, report);
    incomplete.delete();
  }

  static List<Path> parts(OutputPath folder) throws IOException {
    return folder.children().stream().filter(child -> child.getName().startsWith("part-")).toList();
  }

  private static void finish(OutputPath folder, Supplier<String> report) throws IOException {
    List<FileStatus> parts =
        List.of(
            folder.system().listStatus(folder.path(), path -> path.getName().startsWith("part-")));
    folder.child(MarkerFiles.REPORT).writeText(Manifest.addTo(report.get(), parts));
    folder.child(MarkerFiles.SUCCESS).writeText("");
  }
}
