package dev.gossamer.io;

import dev.gossamer.error.Text;

/** The formats that can be read. Each constant's name is a value of {@code --format}. */
public enum InputFormat {
  TEXT,
  CSV,
  TSV,
  MTX,
  DIMACS,
  METIS,
  PAJEK,
  MATRIX,
  ADJLIST,
  BASKETS,
  EDGE_INDEX,
  SIF,
  LGL,
  TGF,
  GRAPHML,
  GML,
  NPZ,
  NPY,
  PARQUET,
  ORC,
  JSON,
  TABLE;

  /** How a file of {@code numpy.save} starts, with a character for each byte. */
  public static final String NPY_MARK = "\u0093NUMPY";

  /** The option that names this format, for a message. */
  public Text asOption() {
    return ReadOptions.FORMAT.with(this);
  }
}
