import dev.gossamer.api.GraphInput;
import dev.gossamer.api.Sparsified;
import dev.gossamer.api.Sparsifier;
import org.apache.spark.sql.SparkSession;

/** Prints how many edges a sparsifier of the given file has. */
public final class Consumer {
  private Consumer() {}

  public static void main(String[] arguments) {
    SparkSession spark = SparkSession.builder().master("local[2]").getOrCreate();
    Sparsifier sparsifier = Sparsifier.builder().edges(2000).build();
    try (Sparsified result = sparsifier.sparsify(GraphInput.path(spark, arguments[0]))) {
      System.out.println(result.edges().count());
    }
    spark.stop();
  }
}
