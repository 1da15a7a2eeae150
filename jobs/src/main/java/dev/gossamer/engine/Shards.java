package dev.gossamer.engine;

import dev.gossamer.linalg.Dense;
import java.io.Serializable;
import java.util.Iterator;
import java.util.List;
import java.util.function.BinaryOperator;
import java.util.function.Consumer;

/**
 * One value in each partition of an RDD: an edge block, a chunk of a vertex field. Functions must
 * not change their arguments, which may be cached, and must give the same result when retried.
 */
public final class Shards<T> implements AutoCloseable {

  /** A function that can be sent to executors. */
  public interface Fn<A, R> extends Serializable {
    R apply(A a);
  }

  /** The same, of two arguments. */
  public interface Fn2<A, B, R> extends Serializable {
    R apply(A a, B b);
  }

  /** The same, of three. */
  public interface Fn3<A, B, C, R> extends Serializable {
    R apply(A a, B b, C c);
  }

  /** The same, of four. */
  public interface Fn4<A, B, C, D, R> extends Serializable {
    R apply(A a, B b, C c, D d);
  }

  private final Streams<T> streams;

  Shards(Streams<T> streams) {
    this.streams = streams;
  }

  public static <T> Shards<T> generate(Workspace workspace, int count, Fn<Integer, T> source) {
    return new Shards<>(
        Streams.generate(workspace, count, index -> List.of(source.apply(index)).iterator()));
  }

  /** The values of one index side by side. Tasks prefer the place of the first. */
  @SuppressWarnings("unchecked") // Each parent holds a T.
  public static <T> Shards<List<T>> together(List<? extends Shards<? extends T>> all) {
    Shards<?> first = all.get(0);
    return new Shards<>(
        Streams.zip(
            first.workspace(),
            first.count(),
            all.stream().<Streams<?>>map(Shards::streams).toList(),
            (index, parents) ->
                List.of(parents.stream().map(parent -> (T) only(parent)).toList()).iterator()));
  }

  public int count() {
    return streams.count();
  }

  public Workspace workspace() {
    return streams.workspace;
  }

  public Streams<T> streams() {
    return streams;
  }

  public <R> Shards<R> map(Fn<T, R> function) {
    return mapIndexed((index, value) -> function.apply(value));
  }

  @SuppressWarnings("unchecked") // The parents are the arguments, in order.
  public <R> Shards<R> mapIndexed(Fn2<Integer, T, R> function) {
    return combine(List.of(streams), (index, in) -> function.apply(index, (T) in.get(0)));
  }

  public <B, R> Shards<R> zip(Shards<B> b, Fn2<T, B, R> function) {
    return zipIndexed(b, (index, x, y) -> function.apply(x, y));
  }

  @SuppressWarnings("unchecked") // The parents are the arguments, in order.
  public <B, R> Shards<R> zipIndexed(Shards<B> b, Fn3<Integer, T, B, R> function) {
    return combine(
        List.of(streams, b.streams),
        (index, in) -> function.apply(index, (T) in.get(0), (B) in.get(1)));
  }

  @SuppressWarnings("unchecked") // The parents are the arguments, in order.
  public <B, C, R> Shards<R> zip(Shards<B> b, Shards<C> c, Fn3<T, B, C, R> function) {
    return combine(
        List.of(streams, b.streams, c.streams),
        (index, in) -> function.apply((T) in.get(0), (B) in.get(1), (C) in.get(2)));
  }

  @SuppressWarnings("unchecked") // The parents are the arguments, in order.
  public <B, C, D, R> Shards<R> zip(
      Shards<B> b, Shards<C> c, Shards<D> d, Fn4<T, B, C, D, R> function) {
    return combine(
        List.of(streams, b.streams, c.streams, d.streams),
        (index, in) -> function.apply((T) in.get(0), (B) in.get(1), (C) in.get(2), (D) in.get(3)));
  }

  private <R> Shards<R> combine(List<Streams<?>> parents, Fn2<Integer, List<Object>, R> function) {
    return new Shards<>(
        Streams.zip(
            workspace(),
            count(),
            parents,
            (index, inputs) ->
                List.of(function.apply(index, inputs.stream().map(Shards::only).toList()))
                    .iterator()));
  }

  /** Reading to the end releases Spark's lock on a cached value. */
  private static Object only(Iterator<?> values) {
    Object value = values.next();
    if (values.hasNext()) {
      throw new IllegalStateException("a shard holds several values");
    }
    return value;
  }

  /** See {@link Streams#shuffle}. */
  public <U> Shards<List<Letter<U>>> shuffle(int count, Fn<T, List<Letter<U>>> write) {
    return streams.shuffle(count, write);
  }

  /**
   * The same values by way of shuffle files. Tasks that use them need not carry, and deserialize,
   * all that they were made from.
   */
  public Shards<T> detached() {
    return mapIndexed((index, value) -> List.of(new Letter<>(index, value)))
        .shuffle(count(), letters -> letters)
        .map(letters -> letters.get(0).content());
  }

  /** Keeps the values from their first use until {@link #close}. */
  public Shards<T> persist() {
    streams.persist();
    return this;
  }

  /** Computes the values now and keeps them, so that what they came from can be closed. */
  public Shards<T> cache() {
    persist().map(value -> true).collect();
    return this;
  }

  public List<T> collect() {
    return streams.collect();
  }

  /** Brings the values to the driver in order, at most {@code atOnce} of them at a time. */
  public void forEach(int atOnce, Consumer<T> consumer) {
    for (int from = 0; from < count(); from += atOnce) {
      streams.collect(from, Math.min(count(), from + atOnce)).forEach(consumer);
    }
  }

  /** Folds the values in order, so that rounding does not depend on which task ends first. */
  public T reduce(BinaryOperator<T> fold) {
    return collect().stream().reduce(fold).orElseThrow();
  }

  public double[] sum(Fn<T, double[]> function) {
    return Dense.sum(map(function).collect());
  }

  @Override
  public void close() {
    streams.close();
  }
}
