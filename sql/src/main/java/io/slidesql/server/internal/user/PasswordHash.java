package io.slidesql.server.internal.user;

import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.security.SecureRandom;
import java.util.Base64;
import javax.crypto.SecretKeyFactory;
import javax.crypto.spec.PBEKeySpec;

/** A salted hash, written {@code pbkdf2-sha256:ROUNDS:SALT:HASH} with the last two in Base64. */
final class PasswordHash {
  private static final String SCHEME = "pbkdf2-sha256";
  private static final int ROUNDS = 600_000;
  private static final int SALT_BYTES = 16;
  private static final int HASH_BYTES = 32;
  private static final SecureRandom RANDOM = new SecureRandom();

  /** Matches no password, and takes as long to say so as a real hash. */
  static final PasswordHash NONE = new PasswordHash(ROUNDS, newSalt(), new byte[0]);

  private final int rounds;
  private final byte[] salt;
  private final byte[] hash;

  private PasswordHash(int rounds, byte[] salt, byte[] hash) {
    this.rounds = rounds;
    this.salt = salt;
    this.hash = hash;
  }

  static PasswordHash of(String password) {
    byte[] salt = newSalt();
    return new PasswordHash(ROUNDS, salt, derive(password, salt, ROUNDS));
  }

  /** Reads what {@link #toString} wrote, or throws {@link IllegalArgumentException}. */
  static PasswordHash parse(String text) {
    String[] parts = text.split(":", -1);
    if (parts.length == 4 && parts[0].equals(SCHEME)) {
      Base64.Decoder base64 = Base64.getDecoder();
      PasswordHash read =
          new PasswordHash(
              Integer.parseInt(parts[1]), base64.decode(parts[2]), base64.decode(parts[3]));
      if (read.rounds > 0 && read.salt.length > 0 && read.hash.length == HASH_BYTES) {
        return read;
      }
    }
    throw new IllegalArgumentException("not a password hash");
  }

  static byte[] newSalt() {
    byte[] salt = new byte[SALT_BYTES];
    RANDOM.nextBytes(salt);
    return salt;
  }

  boolean matches(String password) {
    return MessageDigest.isEqual(derive(password, salt, rounds), hash);
  }

  static byte[] derive(String password, byte[] salt, int rounds) {
    try {
      return SecretKeyFactory.getInstance("PBKDF2WithHmacSHA256")
          .generateSecret(
              new PBEKeySpec(password.toCharArray(), salt, rounds, HASH_BYTES * Byte.SIZE))
          .getEncoded();
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException("this Java has no PBKDF2", e);
    }
  }

  @Override
  public String toString() {
    Base64.Encoder base64 = Base64.getEncoder();
    return String.join(
        ":",
        SCHEME,
        Integer.toString(rounds),
        base64.encodeToString(salt),
        base64.encodeToString(hash));
  }
}
