package dev.gossamer.read;

import dev.gossamer.engine.Streams;
import dev.gossamer.engine.Workspace;
import dev.gossamer.text.Chunk;
import dev.gossamer.text.ReadOptions;

/** Somewhere that rows come from. Each partition ends with a chunk that has a summary. */
public interface Source {
  Streams<Chunk> chunks(Workspace workspace, ReadOptions options);
}
