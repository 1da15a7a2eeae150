package dev.gossamer.runtime.job;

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
 * Java serialization that reads through a buffer. Spark hands a serializer the bare file of a local
 * shuffle block that is not compressed, and Java then makes up to three system calls a kilobyte.
 */
public final class ShuffleSerializer extends Serializer implements Serializable {
  private static final long serialVersionUID = 1L;
  private static final int BUFFER_BYTES = 1 << 15;

  private final JavaSerializer plain = new JavaSerializer(new SparkConf(/* loadDefaults= */ false));

  @Override
  public SerializerInstance newInstance() {
    return new Buffered(plain.newInstance());
  }

  private static final class Buffered extends SerializerInstance {
    private final SerializerInstance plain;

    Buffered(SerializerInstance plain) {
      this.plain = plain;
    }

    @Override
    public DeserializationStream deserializeStream(InputStream in) {
      return plain.deserializeStream(new BufferedInputStream(in, BUFFER_BYTES));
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
  }
}
