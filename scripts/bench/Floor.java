import org.apache.spark.sql.SparkSession;

/**
 * The least that a Spark job on a graph can do: read the file, keep a uniform 10%, and write it.
 */
public final class Floor {
  private Floor() {}

  /** Takes the input, the output folder and the number of columns. */
  public static void main(String[] arguments) {
    SparkSession spark =
        SparkSession.builder()
            .master("local[*]")
            .config("spark.ui.enabled", false)
            .config("spark.driver.host", "127.0.0.1")
            .getOrCreate();
    String schema = "src long, dst long" + (arguments[2].equals("3") ? ", weight double" : "");
    spark
        .read()
        .schema(schema)
        .option("sep", " ")
        .csv(arguments[0])
        .sample(0.1, 0)
        .write()
        .mode("overwrite")
        .parquet(arguments[1]);
    spark.stop();
  }
}
