package dev.gossamer.runtime.job;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gossamer.runtime.SerializedValue;
import dev.gossamer.runtime.data.Message;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.List;
import org.apache.spark.SparkConf;
import org.apache.spark.serializer.SerializationStream;
import org.apache.spark.serializer.SerializerInstance;
import org.junit.jupiter.api.Test;
import scala.Tuple2;

class ShuffleSerializerTest {
  /**
   * Java serialization resets its stream after each hundred objects, so that length is among them.
   */
  @Test
  void outputsCanBeReadEndToEnd() {
    SerializerInstance serializer = new ShuffleSerializer(new SparkConf()).newInstance();
    ByteArrayOutputStream merged = new ByteArrayOutputStream();
    List<Object> written = new ArrayList<>();
    for (int letters : new int[] {1, 0, 50, 3}) {
      SerializationStream out = serializer.serializeStream(merged);
      for (int i = 0; i < letters; i++) {
        Message<String> letter = new Message<>(letters, "number " + i);
        out.writeKey(i, SerializedValue.TAG).writeValue(letter, SerializedValue.TAG);
        written.add(new Tuple2<>(i, letter));
      }
      out.close();
    }
    List<Object> read = new ArrayList<>();
    serializer
        .deserializeStream(new ByteArrayInputStream(merged.toByteArray()))
        .asKeyValueIterator()
        .foreach(read::add);
    assertThat(read).hasSize(54).isEqualTo(written);
  }
}
