package org.otolith.report.internal.folder;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.otolith.data.internal.text.Sha256;

/** Lets one build at a time write to a folder, since the IDE and a terminal may build one spec. */
final class FolderLock {
  /** What is done under the lock. */
  @FunctionalInterface
  interface Writing {
    void run() throws IOException;
  }

  private static boolean exiting;

  static {
    // Ctrl-C waits the moment that it takes to finish the folder being written.
    Runtime.getRuntime().addShutdownHook(new Thread(FolderLock::exit));
  }

  private FolderLock() {}

  private static synchronized void exit() {
    exiting = true;
  }

  static synchronized void holding(Path folder, Writing writing) throws IOException {
    if (exiting) {
      throw new IOException("the program is being stopped");
    }
    // The lock file is kept out of the folder, which holds only results.
    Path temporary = Path.of(System.getProperty("java.io.tmpdir"));
    if (!Files.isWritable(temporary)) {
      writing.run();
      return;
    }
    Path lock =
        temporary.resolve(
            "otolith-"
                + Sha256.of(System.getProperty("user.name") + folder.toRealPath()).substring(0, 16)
                + ".lock");
    try (FileChannel channel =
        FileChannel.open(
            lock, StandardOpenOption.CREATE, StandardOpenOption.WRITE, LinkOption.NOFOLLOW_LINKS)) {
      channel.lock();
      writing.run();
    }
  }
}
