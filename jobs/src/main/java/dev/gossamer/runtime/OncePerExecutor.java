package dev.gossamer.runtime;

import java.io.Serializable;
import java.util.Map;
import java.util.UUID;
import java.util.function.Supplier;
import org.apache.commons.collections4.map.AbstractReferenceMap;
import org.apache.commons.collections4.map.ReferenceMap;

/**
 * A value that the tasks of an executor share. The first that needs it makes it while the others
 * wait, and it is collected once no task uses it.
 */
public final class OncePerExecutor<T> implements Serializable {
  private static final long serialVersionUID = 1L;

  private static final Map<UUID, Object> MADE =
      new ReferenceMap<>(
          AbstractReferenceMap.ReferenceStrength.HARD, AbstractReferenceMap.ReferenceStrength.WEAK);

  private final UUID id = UUID.randomUUID();

  @SuppressWarnings("unchecked") // Only this object and its copies store under its id.
  public T get(Supplier<T> make) {
    synchronized (MADE) {
      return (T) MADE.computeIfAbsent(id, absent -> make.get());
    }
  }
}
