package dev.firn.db.object;

import java.util.List;
import java.util.Set;

/**
 * One change to a method. What the method was before is read apart, since it may be large.
 *
 * @param id greater for a later change
 * @param existed false if the change made the method
 * @param bytes what it counts for against the history's bound
 */
public record Revision(
    long id, long object, String method, Authorship authorship, boolean existed, long bytes) {
  /** A method as it was before a change. */
  public record Earlier(Access access, int flagBits, List<String> source) {
    public Set<MethodFlag> flags() {
      return MethodFlag.ofBits(flagBits);
    }
  }
}
