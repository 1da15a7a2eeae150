package dev.gossamer.engine;

/** The files beside the data in an output folder. Spark's readers pass over their names. */
public final class Markers {
  public static final String SUCCESS = "_SUCCESS";
  public static final String REPORT = "_report.json";

  /** In an object store, present while a run writes in place. */
  public static final String INCOMPLETE = "_gossamer_incomplete";

  private Markers() {}
}
