package dev.gossamer.runtime;

import java.util.HashMap;
import java.util.Map;
import java.util.function.BiConsumer;

/** Holds back each task's result until those of the tasks before it have come. */
public final class ReorderBuffer<R> {
  private final Map<Integer, R> early = new HashMap<>();
  private final BiConsumer<Integer, R> consumer;
  private int next;

  public ReorderBuffer(int first, BiConsumer<Integer, R> consumer) {
    next = first;
    this.consumer = consumer;
  }

  public synchronized void accept(int task, R result) {
    early.put(task, result);
    for (R due = early.remove(next); due != null; due = early.remove(++next)) {
      consumer.accept(next, due);
    }
  }
}
