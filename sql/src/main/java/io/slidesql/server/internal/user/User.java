package io.slidesql.server.internal.user;

/** Someone who has logged in. */
public record User(String name, boolean mayWrite) {
  /** Everyone, on a server without a users file. */
  public static final User ANYONE = new User("", true);
}
