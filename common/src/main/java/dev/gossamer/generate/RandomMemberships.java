package dev.gossamer.generate;

import dev.gossamer.random.Seeds;

/**
 * A table of memberships with heavy-tailed group sizes. Each row has a uniform member, and group g
 * of G with the chance that G·u^t rounds down to it, where t gives the first the largest size. The
 * groups' ids follow the members'.
 */
public record RandomMemberships(long members, long groups, long draws, long largest, long seed)
    implements Generator {
  @Override
  public long pieces() {
    return draws;
  }

  @Override
  public void emit(long draw, Sink sink) {
    long bits = Seeds.derive(seed, draw);
    double skew = Math.max(1, Math.log((double) groups) / Math.log((double) draws / largest));
    double group = groups * Math.pow(Seeds.uniform(Seeds.derive(bits, 0)), skew);
    sink.add((long) (members * Seeds.uniform(bits)), members + (long) group, 1);
  }
}
