package dev.gossamer.io;

/** The comments by which a Matrix Market file keeps ids that are not its own indices. */
public final class MatrixMarketComments {
  /** Index i stands for the id i − 1. */
  public static final String FROM_ZERO = "%gossamer-ids-from-zero";

  /** Followed by an index and its id, quoted. */
  public static final String ID = "%gossamer-id";

  private MatrixMarketComments() {}
}
