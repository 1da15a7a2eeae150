package dev.gossamer.kernel.community;

/** Adds up a vertex's weight to each community. It is cleared in the time that it took to fill. */
final class CommunityWeights {
  private final double[] weights;
  private final int[] met;
  private int count;

  CommunityWeights(int communities) {
    weights = new double[communities];
    met = new int[communities + 1];
  }

  /** Adds a weight, which must be positive. */
  void add(int community, double weight) {
    met[count] = community;
    count += weights[community] == 0 ? 1 : 0;
    weights[community] += weight;
  }

  /** Adds the entries of a row, given the community of each vertex in the table. */
  void addRow(NeighbourLists lists, int row, int[] communityOf) {
    int[] neighbours = lists.neighbours();
    for (int e = lists.starts()[row], end = lists.starts()[row + 1]; e < end; e++) {
      add(communityOf[neighbours[e]], lists.weight(e));
    }
  }

  /** The number of communities that have a weight. */
  int count() {
    return count;
  }

  /** The i-th of those. */
  int community(int i) {
    return met[i];
  }

  double to(int community) {
    return weights[community];
  }

  void clear() {
    while (count > 0) {
      weights[met[--count]] = 0;
    }
  }
}
