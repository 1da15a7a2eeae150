package dev.gossamer.io;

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
  TABLE
}
