package dev.gossamer.runtime;

import com.esotericsoftware.kryo.DefaultSerializer;
import com.esotericsoftware.kryo.serializers.JavaSerializer;
import java.io.ByteArrayInputStream;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.io.ObjectInput;
import java.io.ObjectInputStream;
import java.io.ObjectOutput;
import java.io.Serializable;
import org.apache.commons.lang3.SerializationUtils;
import org.apache.hadoop.io.Writable;
import org.apache.spark.SerializableWritable;
import org.apache.spark.SparkContext;
import scala.reflect.ClassTag;
import scala.reflect.ClassTag$;

/**
 * The wrapper around every value in our RDDs and broadcasts. It is serialized by Java, so that
 * sessions set to Kryo, which fails on records, work too.
 */
@DefaultSerializer(JavaSerializer.class)
public final class SerializedValue implements Serializable {
  private static final long serialVersionUID = 1L;

  /** The local property by which a thread asks for {@link Form#PACKED}. */
  public static final String PACKED = "gossamer.packed";

  public static final ClassTag<Object> TAG = ClassTag$.MODULE$.Object();

  /**
   * How values are wrapped for the serializer of a session. {@link SerializedValue#unwrap} reads
   * every form.
   */
  public enum Form {
    PLAIN,
    /**
     * Stored and sent as bytes. A session of Spark Connect has class loaders of its own, and Spark
     * reads task results and spilled blocks with the application's, which lacks these classes or
     * has other copies.
     */
    PACKED,
    /**
     * For Kryo with {@code registrationRequired}, where no class of ours may appear. Values are
     * sent as bytes, and cached inside a class that Spark registers for Java serialization.
     */
    REGISTERED;

    public static Form of(SparkContext context) {
      if (context.getConf().getBoolean("spark.kryo.registrationRequired", false)) {
        return REGISTERED;
      }
      return context.getLocalProperty(SerializedValue.PACKED) != null ? PACKED : PLAIN;
    }

    /** Wraps an element of an RDD, which is serialized only if it is spilled or fetched. */
    public Object toCache(Object value) {
      SerializedValue box = new SerializedValue(value, this != PLAIN);
      return this == REGISTERED ? new SerializableWritable<>(new Carrier(box)) : box;
    }

    /** Wraps a task's result or a broadcast value. */
    public Object toSend(Object value) {
      return new SerializedValue(value, this != PLAIN).writeReplace();
    }
  }

  /**
   * A wrapped value as Hadoop's {@code Writable}. Spark hands it the stream of Java serialization.
   */
  private static final class Carrier implements Writable {
    private Object box;

    /** Hadoop calls this constructor, and then {@link #readFields}. */
    @SuppressWarnings({"UnusedMethod", "NullAway.Init"})
    Carrier() {}

    Carrier(SerializedValue box) {
      this.box = box;
    }

    @Override
    public void write(DataOutput out) throws IOException {
      ((ObjectOutput) out).writeObject(box);
    }

    @Override
    public void readFields(DataInput in) throws IOException {
      try {
        box = ((ObjectInput) in).readObject();
      } catch (ClassNotFoundException e) {
        throw new IOException(e);
      }
    }
  }

  private final Object value;
  private final boolean packed;

  private SerializedValue(Object value, boolean packed) {
    this.value = value;
    this.packed = packed;
  }

  /**
   * Returns the value's bytes if it is packed, and otherwise this wrapper. Java serialization calls
   * this too.
   */
  Object writeReplace() {
    return packed ? SerializationUtils.serialize((Serializable) value) : this;
  }

  /** Returns the value inside a wrapper of any {@link Form}. */
  public static Object unwrap(Object box) {
    if (box instanceof SerializableWritable<?> registered) {
      return unwrap(((Carrier) registered.value()).box);
    }
    if (!(box instanceof byte[] bytes)) {
      return ((SerializedValue) box).value;
    }
    try (ObjectInputStream in = new ObjectInputStream(new ByteArrayInputStream(bytes))) {
      return in.readObject();
    } catch (IOException | ClassNotFoundException e) {
      throw new IllegalStateException(e);
    }
  }
}
