package dev.margay.cudaruntime.internal.process;

import dev.margay.cudaruntime.internal.api.Clock;
import dev.margay.cudaruntime.internal.api.CudaRuntime;
import dev.margay.cudaruntime.internal.api.Hardware;
import dev.margay.engine.BadInputException;
import dev.margay.engine.SimulationException;
import dev.margay.frontend.internal.Device;
import java.io.IOException;
import java.nio.channels.SocketChannel;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.concurrent.CancellationException;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One run of a CUDA program, in a process that ends no later than the run does. */
public final class CudaProgram {
  /** A shell, and Java, give a process that a signal ended this code plus the signal's number. */
  private static final int SIGNALLED = 128;

  private static final int SIGNALS = 64;
  private static final List<Integer> INTERRUPTED = List.of(SIGNALLED + 2, SIGNALLED + 15);
  private static final long GRACE_MILLIS = 500;

  private final ProcessBuilder builder;
  private final String name;
  private final Executable executable;
  private volatile @Nullable Channel channel;
  private volatile @Nullable Process process;
  private volatile boolean crowded;
  private volatile OptionalInt exitCode = OptionalInt.empty();

  /** Checks the program that {@code builder} names, whose streams and environment it will have. */
  public CudaProgram(ProcessBuilder builder) {
    if (!System.getProperty("os.name").equals("Linux")) {
      throw new BadInputException(
          "exec runs Linux programs, and only on Linux; here, use a launch file");
    }
    this.builder = builder;
    name = builder.command().get(0);
    executable = Executable.of(name, builder.environment());
  }

  /** The program's own, once it has exited or died. Empty if Margay ended it. */
  public OptionalInt exitCode() {
    return exitCode;
  }

  /** Passes on what a kernel prints. It is the output of the device that {@link #run} is given. */
  public void print(byte[] text) {
    Channel open = channel;
    if (open != null) {
      open.print(text);
    }
  }

  /** Ends the program and its children at once. Any thread may call it. */
  public void kill() {
    Process started = process;
    if (started != null && started.isAlive()) {
      List<ProcessHandle> children = started.descendants().toList();
      started.destroyForcibly();
      children.forEach(ProcessHandle::destroyForcibly);
    }
  }

  /**
   * Runs the program until it exits, with whatever code.
   *
   * @throws SimulationException if it dies instead, or one of its kernels faults
   * @throws CancellationException if the thread is interrupted
   */
  public void run(Device device, Hardware hardware, Clock clock, Consumer<String> warnings) {
    try (Door door = new Door()) {
      try {
        Process started = start(door);
        daemon("margay-exit", () -> awaitExit(started, device, door));
        Conversation conversation =
            converse(
                door,
                started,
                (host, major) ->
                    new CudaRuntime(
                        "" + executable.file().getFileName(),
                        major,
                        host,
                        device,
                        hardware,
                        clock,
                        warnings));
        judge(conversation, started);
      } finally {
        kill();
      }
    } catch (IOException e) {
      throw new BadInputException("cannot run %s: %s".formatted(name, e.getMessage()), e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException("the program was interrupted");
    }
  }

  private Process start(Door door) throws IOException, InterruptedException {
    Map<String, String> environment = builder.environment();
    StandIn standIn = new StandIn(Map.copyOf(environment), door.folder);
    List<Path> libraries = new ArrayList<>();
    for (int major : executable.majors()) {
      libraries.add(standIn.runtime(major, executable.imports()));
    }
    if (executable.namesDriver()) {
      libraries.add(standIn.driver());
    }
    for (Path library : libraries) {
      environment.merge(
          "LD_LIBRARY_PATH",
          "" + library.getParent(),
          (old, own) -> old.isEmpty() ? own : own + ":" + old);
      if (executable.hasRpath()) {
        environment.merge("LD_PRELOAD", "" + library, (old, own) -> old + ":" + own);
      }
    }
    environment.put("MARGAY_CHANNEL", door.socket.toString());
    builder.command(
        Stream.concat(Stream.of("" + executable.file()), builder.command().stream().skip(1))
            .toList());
    Process started = builder.start();
    process = started;
    return started;
  }

  private Conversation converse(Door door, Process started, Conversation.Runtimes runtimes)
      throws InterruptedException {
    SocketChannel socket = door.admit();
    if (socket == null) {
      return Conversation.NONE;
    }
    daemon("margay-door", () -> turnAway(door));
    Channel open = new Channel(socket);
    channel = open;
    try {
      return Conversation.hold(open, runtimes);
    } catch (CancellationException e) {
      // The program's end cancels its kernel. Any other cause is the caller's own.
      if (started.isAlive()) {
        throw e;
      }
      return Conversation.CUT_SHORT;
    } catch (RuntimeException | Error e) {
      if (open.quit()) {
        // The message should follow what the program has printed.
        started.waitFor(GRACE_MILLIS, TimeUnit.MILLISECONDS);
      }
      throw e;
    }
  }

  private static void daemon(String name, Runnable work) {
    Thread thread = new Thread(work, name);
    thread.setDaemon(true);
    thread.start();
  }

  /** A program that has gone needs its kernel no more. */
  private static void awaitExit(Process started, Device device, Door door) {
    started.onExit().join();
    device.cancel();
    door.hangUp();
  }

  private void turnAway(Door door) {
    if (door.admit() != null) {
      crowded = true;
      kill();
    }
  }

  /** Returns if the program's work is whole. */
  private void judge(Conversation conversation, Process started) throws InterruptedException {
    // An interruption closes the channel, which ends the program; waitFor may then overlook it.
    if (Thread.interrupted()) {
      throw new InterruptedException();
    }
    int code = started.waitFor();
    if (crowded) {
      throw new BadInputException(
          name
              + " started a second process that uses CUDA, and a simulation serves one; give each its own margay exec");
    }
    boolean signalled =
        code > SIGNALLED && code <= SIGNALLED + SIGNALS && !conversation.saidGoodbye();
    if (signalled && INTERRUPTED.contains(code)) {
      // Ctrl-C reaches both processes, and is then Margay's to report.
      Thread.sleep(GRACE_MILLIS);
    }
    if (!signalled && conversation.equals(Conversation.NONE)) {
      throw new BadInputException(
          "%s exited with code %s and never called Margay's CUDA runtime; build it with nvcc --cudart shared, and run it directly if a script hides it"
              .formatted(name, code));
    }
    exitCode = OptionalInt.of(code);
    if (signalled) {
      throw new SimulationException(
          "%s was ended by signal %s, so there is no result and no trace"
              .formatted(name, code - SIGNALLED));
    }
    // The process that Margay started may skip its goodbye with _exit, since its code is known.
    if (!conversation.saidGoodbye() && conversation.pid() != started.pid()) {
      throw new SimulationException(
          "the CUDA process of "
              + name
              + " ended in the middle of its work, so there is no result and no trace");
    }
  }
}
