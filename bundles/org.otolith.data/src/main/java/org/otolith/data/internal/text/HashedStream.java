package org.otolith.data.internal.text;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.concurrent.CompletableFuture;

/**
 * A stream that hashes each block on another thread while the block is being read, since hashing
 * takes seconds.
 */
final class HashedStream extends InputStream {
  private static final int BLOCK = 1 << 22;

  private final InputStream source;
  private final MessageDigest digest = Sha256.start();
  private CompletableFuture<Void> hashing = CompletableFuture.completedFuture(null);
  private ByteArrayInputStream block = new ByteArrayInputStream(new byte[0]);

  HashedStream(InputStream source) {
    this.source = source;
  }

  @Override
  public int read() throws IOException {
    return hasMore() ? block.read() : -1;
  }

  @Override
  public int read(byte[] into, int offset, int length) throws IOException {
    return length == 0 ? 0 : hasMore() ? block.read(into, offset, length) : -1;
  }

  private boolean hasMore() throws IOException {
    if (block.available() == 0) {
      byte[] buffer = new byte[BLOCK];
      int size = source.readNBytes(buffer, 0, BLOCK);
      hashing.join();
      hashing = CompletableFuture.runAsync(() -> digest.update(buffer, 0, size));
      block = new ByteArrayInputStream(buffer, 0, size);
    }
    return block.available() > 0;
  }

  /** Reads whatever is left, and returns the hash of the whole. */
  String hashOfAll() throws IOException {
    transferTo(OutputStream.nullOutputStream());
    hashing.join();
    return HexFormat.of().formatHex(digest.digest());
  }

  @Override
  public void close() throws IOException {
    source.close();
  }
}
