package dev.gossamer.remote;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.gossamer.error.RunFailedException;
import dev.gossamer.internals.SparkInternals;
import dev.gossamer.runtime.SerializedValue;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.apache.commons.collections4.map.AbstractReferenceMap.ReferenceStrength;
import org.apache.commons.collections4.map.ReferenceMap;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SQLContext;
import org.apache.spark.sql.SaveMode;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.sources.BaseRelation;
import org.apache.spark.sql.sources.CreatableRelationProvider;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;

/**
 * A data source that serves as a remote call for Spark Connect: writing to it runs a {@link
 * Request} on the server.
 *
 * <p>Arguments, results and the answer are temporary views. So they belong to the client's session
 * alone, and what they hold becomes garbage when that ends.
 */
public final class Remote implements CreatableRelationProvider {
  private static final StructType ANSWER = StructType.fromDDL("json string, holds boolean");

  /**
   * A request with the names of the views that go with it.
   *
   * @param objects the view for each name in the request
   * @param spent views that the client needs no longer
   * @param answer the view to make for the answer
   * @param held the view to make for what the answer holds
   */
  record Envelope(
      String request,
      Map<String, String> objects,
      List<String> spent,
      String answer,
      String held) {}

  /** The holders that some view still has, by their names. */
  private static final Map<String, Holder> HOLDERS =
      Collections.synchronizedMap(
          new ReferenceMap<>(ReferenceStrength.HARD, ReferenceStrength.WEAK));

  /** Keeps an object in a view's plan. It has no rows, and one column with a name of its own. */
  private static final class Holder extends BaseRelation {
    private final String name = UUID.randomUUID().toString();
    private final SQLContext context;
    private final Object held;

    Holder(SQLContext context, Object held) {
      this.context = context;
      this.held = held;
      HOLDERS.put(name, this);
    }

    @Override
    public SQLContext sqlContext() {
      return context;
    }

    @Override
    public StructType schema() {
      return new StructType().add(name, DataTypes.BooleanType);
    }
  }

  @Override
  public BaseRelation createRelation(
      SQLContext context,
      SaveMode mode,
      scala.collection.immutable.Map<String, String> options,
      Dataset<Row> none) {
    SparkSession spark = context.sparkSession();
    spark.sparkContext().setLocalProperty(SerializedValue.PACKED, "true");
    try {
      Envelope envelope = new ObjectMapper().readValue(options.apply("envelope"), Envelope.class);
      Map<String, Object> objects = new HashMap<>();
      try {
        envelope.objects.forEach((name, view) -> objects.put(name, contents(spark.table(view))));
      } finally {
        envelope.spent.forEach(view -> SparkInternals.of(spark).dropView(spark, view));
      }
      Calls.Response answer = Calls.answer(spark, envelope.request, objects);
      Object held = answer.held();
      if (held != null) {
        (held instanceof Dataset<?> frame
                ? frame
                : spark.baseRelationToDataFrame(new Holder(context, held)))
            .createOrReplaceTempView(envelope.held);
      }
      spark
          .createDataFrame(List.of(RowFactory.create(answer.json(), held != null)), ANSWER)
          .createOrReplaceTempView(envelope.answer);
      return new Holder(context, this);
    } catch (JsonProcessingException e) {
      throw new RunFailedException(
          "the server's jar is of another release than the Python package", e);
    } finally {
      spark.sparkContext().setLocalProperty(SerializedValue.PACKED, null);
    }
  }

  private static Object contents(Dataset<Row> view) {
    Holder holder = view.columns().length == 1 ? HOLDERS.get(view.columns()[0]) : null;
    return holder == null ? view : holder.held;
  }
}
