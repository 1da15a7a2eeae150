package dev.gossamer.io;

/** The comments by which a Matrix Market file keeps ids that are not its own indices. */
public final class MatrixMarketComments {
  /** This comment says that index i stands for the id i − 1. */
  public static final String FROM_ZERO = "%gossamer-ids-from-zero";

  /** This comment is followed by an index and its id in quotes. */
  public static final String ID = "%gossamer-id";

  private MatrixMarketComments() {}
}
