package dev.margay.cudaruntime.internal.process;

import java.io.IOException;
import java.net.StandardProtocolFamily;
import java.net.UnixDomainSocketAddress;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.apache.commons.io.FileUtils;
import org.apache.commons.io.IOUtils;
import org.jspecify.annotations.Nullable;

/** A Unix socket in a fresh folder that only this user may enter. */
final class Door implements AutoCloseable {
  final Path folder;
  final Path socket;

  private final ServerSocketChannel server;
  private final List<SocketChannel> callers = new CopyOnWriteArrayList<>();

  Door() throws IOException {
    server = ServerSocketChannel.open(StandardProtocolFamily.UNIX);
    folder =
        Files.createTempDirectory(
                "margay-exec",
                PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwx------")))
            .toAbsolutePath();
    socket = folder.resolve("channel");
    try {
      server.bind(UnixDomainSocketAddress.of(socket));
    } catch (IOException e) {
      close();
      throw e;
    }
  }

  /** Waits for a process. Null after {@link #hangUp}, or if the thread is interrupted. */
  @Nullable SocketChannel admit() {
    try {
      SocketChannel caller = server.accept();
      callers.add(caller);
      return caller;
    } catch (IOException e) {
      return null;
    }
  }

  /** Ends every conversation, and with it the process at its other end. */
  void hangUp() {
    IOUtils.closeQuietly(server);
    callers.forEach(IOUtils::closeQuietly);
  }

  @Override
  public void close() {
    hangUp();
    FileUtils.deleteQuietly(folder.toFile());
  }
}
