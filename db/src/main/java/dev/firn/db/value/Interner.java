package dev.firn.db.value;

import java.lang.ref.Reference;
import java.lang.ref.ReferenceQueue;
import java.lang.ref.WeakReference;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;

/** One instance for each name, kept only while it is in use: worlds make symbols from input. */
final class Interner<T> {
  private final ConcurrentHashMap<String, Entry<T>> entries = new ConcurrentHashMap<>();
  private final ReferenceQueue<T> unused = new ReferenceQueue<>();
  private final Function<String, T> factory;

  Interner(Function<String, T> factory) {
    this.factory = factory;
  }

  T intern(String name) {
    Entry<T> entry = entries.get(name);
    T known = entry == null ? null : entry.get();
    return known != null ? known : add(name);
  }

  private synchronized T add(String name) {
    for (Reference<?> gone = unused.poll(); gone != null; gone = unused.poll()) {
      entries.remove(((Entry<?>) gone).name, gone);
    }
    Entry<T> entry = entries.get(name);
    T instance = entry == null ? null : entry.get();
    if (instance == null) {
      instance = factory.apply(name);
      entries.put(name, new Entry<>(name, instance, unused));
    }
    return instance;
  }

  private static final class Entry<T> extends WeakReference<T> {
    final String name;

    Entry(String name, T instance, ReferenceQueue<T> queue) {
      super(instance, queue);
      this.name = name;
    }
  }
}
