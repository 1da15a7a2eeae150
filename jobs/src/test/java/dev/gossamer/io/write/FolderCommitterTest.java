package dev.gossamer.io.write;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.gossamer.io.storage.MarkerFiles;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.util.function.Consumer;
import org.apache.commons.io.function.Uncheck;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FolderCommitterTest {
  @TempDir java.nio.file.Path folder;

  /** The local disk, on which something removes the new output just after it is complete. */
  private static final class Tidying extends RawLocalFileSystem {
    @Override
    public FSDataOutputStream create(Path file, boolean overwrite) throws IOException {
      FSDataOutputStream out = super.create(file, overwrite);
      if (file.getName().equals(MarkerFiles.SUCCESS)) {
        delete(file.getParent(), true);
      }
      return out;
    }
  }

  @Test
  void theOldOutputStaysIfTheNewOneVanishesBeforeTheSwap() throws IOException {
    java.nio.file.Path old =
        Files.writeString(Files.createDirectory(folder.resolve("h")).resolve("part-0"), "old");
    try (Tidying disk = new Tidying()) {
      disk.initialize(URI.create("file:///"), new Configuration());
      OutputPath target = new OutputPath(new Path(folder.toUri().toString(), "h"), disk);
      Consumer<OutputPath> data =
          staged -> Uncheck.run(() -> staged.child("part-0").writeText("new"));
      assertThatThrownBy(() -> FolderCommitter.stageAndSwap(target, true, data, () -> "{}"))
          .hasMessageContaining("was removed");
    }
    assertThat(old).hasContent("old");
  }
}
