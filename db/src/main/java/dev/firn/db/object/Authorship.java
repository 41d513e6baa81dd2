package dev.firn.db.object;

/**
 * When a method was changed, by whom and by which route.
 *
 * @param millis the wall time
 * @param author an object's number, or -1
 * @param authorName what the author was called then, or is called outside the world
 * @param route a word such as "push"
 */
public record Authorship(long millis, long author, String authorName, String route) {}
