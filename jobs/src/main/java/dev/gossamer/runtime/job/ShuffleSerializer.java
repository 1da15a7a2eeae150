package dev.gossamer.runtime.job;

import java.io.BufferedInputStream;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.Serializable;
import java.nio.ByteBuffer;
import org.apache.commons.io.function.Uncheck;
import org.apache.commons.io.output.ProxyOutputStream;
import org.apache.spark.SparkConf;
import org.apache.spark.serializer.DeserializationStream;
import org.apache.spark.serializer.JavaSerializer;
import org.apache.spark.serializer.SerializationStream;
import org.apache.spark.serializer.Serializer;
import org.apache.spark.serializer.SerializerInstance;
import scala.reflect.ClassTag;

/**
 * Java serialization with a stream of its own for each object, so that outputs can be read end to
 * end, as push-based shuffle merges them.
 */
public final class ShuffleSerializer extends Serializer implements Serializable {
  private static final long serialVersionUID = 1L;

  private final JavaSerializer unbuffered;

  public ShuffleSerializer(SparkConf conf) {
    unbuffered = new JavaSerializer(conf);
  }

  @Override
  public SerializerInstance newInstance() {
    SerializerInstance plain = unbuffered.newInstance();
    return new SerializerInstance() {
      @Override
      public DeserializationStream deserializeStream(InputStream in) {
        return new Reader(plain, in);
      }

      @Override
      public SerializationStream serializeStream(OutputStream out) {
        return new Writer(plain, out);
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

  private static final class Writer extends SerializationStream {
    private final SerializerInstance plain;
    private final OutputStream out;

    Writer(SerializerInstance plain, OutputStream out) {
      this.plain = plain;
      this.out = out;
    }

    @Override
    public <T> SerializationStream writeObject(T value, ClassTag<T> tag) {
      plain
          .serializeStream(
              new ProxyOutputStream(out) {
                @Override
                public void flush() {}

                @Override
                public void close() {}
              })
          .writeObject(value, tag)
          .close();
      return this;
    }

    @Override
    public void flush() {
      Uncheck.run(out::flush);
    }

    @Override
    public void close() {
      Uncheck.run(out::close);
    }
  }

  private static final class Reader extends DeserializationStream {
    private final SerializerInstance plain;

    /**
     * The input is buffered here. Spark has no buffer on an uncompressed file, which would cost a
     * system call for each kilobyte.
     */
    private final InputStream in;

    Reader(SerializerInstance plain, InputStream in) {
      this.plain = plain;
      this.in = new BufferedInputStream(in, 1 << 16);
    }

    /** At the end there is no header to read, which throws the EOFException that Spark expects. */
    @Override
    public <T> T readObject(ClassTag<T> tag) {
      return plain.deserializeStream(in).readObject(tag);
    }

    @Override
    public void close() {
      Uncheck.run(in::close);
    }
  }
}
