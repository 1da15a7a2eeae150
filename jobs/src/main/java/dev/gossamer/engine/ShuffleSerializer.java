package dev.gossamer.engine;

import java.io.BufferedInputStream;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.Serializable;
import java.nio.ByteBuffer;
import org.apache.spark.SparkConf;
import org.apache.spark.serializer.DeserializationStream;
import org.apache.spark.serializer.JavaSerializer;
import org.apache.spark.serializer.SerializationStream;
import org.apache.spark.serializer.Serializer;
import org.apache.spark.serializer.SerializerInstance;
import scala.reflect.ClassTag;

/**
 * Java serialization behind a buffer. Spark has none on an uncompressed shuffle file, so arrays
 * would be read with a system call for each kilobyte.
 */
final class ShuffleSerializer extends Serializer implements Serializable {
  private static final long serialVersionUID = 1L;

  private final JavaSerializer unbuffered;

  ShuffleSerializer(SparkConf conf) {
    unbuffered = new JavaSerializer(conf);
  }

  @Override
  public SerializerInstance newInstance() {
    SerializerInstance plain = unbuffered.newInstance();
    return new SerializerInstance() {
      @Override
      public DeserializationStream deserializeStream(InputStream in) {
        return plain.deserializeStream(new BufferedInputStream(in, 1 << 16));
      }

      @Override
      public SerializationStream serializeStream(OutputStream out) {
        return plain.serializeStream(out);
      }

      @Override
      public <T> ByteBuffer serialize(T value, ClassTag<T> tag) {
        return plain.serialize(value, tag);
      }

      @Override
      public <T> T deserialize(ByteBuffer bytes, ClassTag<T> tag) {
        return plain.deserialize(bytes, tag);
      }

      @Override
      public <T> T deserialize(ByteBuffer bytes, ClassLoader loader, ClassTag<T> tag) {
        return plain.deserialize(bytes, loader, tag);
      }
    };
  }
}
