package org.patientcomms.letter.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.UUID;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.patientcomms.internal.tree.Node;

/** Makes ids that follow from what they name, so that the same letter always gets the same ones. */
public final class Fingerprint {

  private static final int PIECE = 1 << 16;

  private final MessageDigest digest;

  private Fingerprint() {
    try {
      digest = MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("Every Java platform has SHA-256", e);
    }
  }

  public static Fingerprint of(String... parts) {
    Fingerprint fingerprint = new Fingerprint();
    Stream.of(parts).forEach(fingerprint::add);
    return fingerprint;
  }

  public Fingerprint add(@Nullable String text) {
    digest.update(
        ByteBuffer.allocate(Integer.BYTES).putInt(text == null ? -1 : text.length()).array());
    for (int from = 0; text != null && from < text.length(); from += PIECE) {
      digest.update(text.substring(from, Math.min(text.length(), from + PIECE)).getBytes(UTF_8));
    }
    return this;
  }

  public Fingerprint add(Node node) {
    add(node.resourceType()).add(node.canonical());
    IntStream.range(0, node.size())
        .mapToObj(node::name)
        .sorted()
        .forEach(name -> node.all(name).forEach(child -> add(name).add(child)));
    return add("");
  }

  /** Returns a UUID of version 8, which is the one for hashes of one's own choosing. */
  public String toUuid() {
    ByteBuffer hash = ByteBuffer.wrap(digest.digest());
    return new UUID((hash.getLong() & ~0xF000L) | 0x8000L, (hash.getLong() >>> 2) | Long.MIN_VALUE)
        .toString();
  }
}
