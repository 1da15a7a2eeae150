package dev.gossamer.engine;

import com.esotericsoftware.kryo.DefaultSerializer;
import com.esotericsoftware.kryo.serializers.JavaSerializer;
import java.io.Serializable;
import scala.reflect.ClassTag;
import scala.reflect.ClassTag$;

/**
 * What every RDD and broadcast holds, so that sessions set to Kryo, which fails on records, work.
 */
@DefaultSerializer(JavaSerializer.class)
public final class Box<T> implements Serializable {
  private static final long serialVersionUID = 1L;

  private final T value;

  public Box(T value) {
    this.value = value;
  }

  public T value() {
    return value;
  }

  @SuppressWarnings("unchecked") // A class tag knows the erased class alone.
  static <T> ClassTag<Box<T>> tag() {
    return (ClassTag<Box<T>>) (ClassTag<?>) ClassTag$.MODULE$.apply(Box.class);
  }
}
