package dev.margay.dram.internal;

import static dev.margay.engine.internal.time.Times.later;

/** The banks and the data bus of one channel: when each command is legal, and what it changes. */
final class Devices {
  private static final int ACTIVATES_A_WINDOW = 4;

  final Bank[] banks;
  private final DramClocks clocks;
  private final CommandBus bus;
  private final long[] windowEnds = new long[ACTIVATES_A_WINDOW];
  private int oldestWindow;
  private long activateAt;
  private long readAt;
  private long writeAt;

  Devices(DramSettings settings, DramClocks clocks, CommandBus bus) {
    this.clocks = clocks;
    this.bus = bus;
    banks = new Bank[settings.geometry().banks()];
    int groups = settings.geometry().bankGroups();
    for (int i = 0; i < banks.length; i++) {
      Bank.Group group = i < groups ? new Bank.Group() : banks[i - groups].group;
      banks[i] = new Bank(i, group, settings.controller().rowHitCap());
    }
  }

  /** No bank may be activated before this clock. */
  long activateAt() {
    return activateAt;
  }

  long activateAt(Bank bank) {
    return later(bank.activateAt, bank.group.activateAt);
  }

  /** No bank may be accessed before this clock. */
  long columnAt(boolean write) {
    return write ? writeAt : readAt;
  }

  long columnAt(Bank bank, boolean write) {
    return later(bank.columnAt, write ? bank.group.writeAt : bank.group.readAt);
  }

  void activate(Bank bank, long row, long clock) {
    bus.send(clock, Command.ACTIVATE, bank.index, row);
    bank.openRow = row;
    bank.activated = true;
    bank.columnAt = clock + clocks.rcd;
    bank.prechargeAt = clock + clocks.ras;
    bank.activateAt = clock + clocks.rc;
    bank.group.activateAt = clock + clocks.rrdLong;
    windowEnds[oldestWindow] = clock + clocks.faw;
    oldestWindow = (oldestWindow + 1) & (ACTIVATES_A_WINDOW - 1);
    activateAt = later(clock + clocks.rrdShort, windowEnds[oldestWindow]);
  }

  void precharge(Bank bank, long clock) {
    bus.send(clock, Command.PRECHARGE, bank.index, bank.openRow);
    bank.openRow = Bank.CLOSED;
    bank.precharged = true;
    bank.activateAt = later(bank.activateAt, clock + clocks.rp);
  }

  /** Issues all of a request's bursts, and returns the clock at which its data ends. */
  long access(Bank bank, boolean write, int bursts, long clock) {
    long last = clock + (bursts - 1L) * clocks.ccdLong;
    long dataEnd = last + (write ? clocks.wl : clocks.cl) + clocks.burst;
    bus.sendTrain(clock, last, write ? Command.WRITE : Command.READ, bank.index, bank.openRow);
    bank.activated = false;
    bank.precharged = false;
    Bank.Group group = bank.group;
    group.readAt = later(group.readAt, last + clocks.ccdLong);
    group.writeAt = last + clocks.ccdLong;
    readAt = last + clocks.ccdShort;
    writeAt = last + clocks.ccdShort;
    if (write) {
      readAt = later(readAt, dataEnd + clocks.wtrShort);
      group.readAt = later(group.readAt, dataEnd + clocks.wtrLong);
      bank.prechargeAt = later(bank.prechargeAt, dataEnd + clocks.wr);
    } else {
      writeAt = later(writeAt, dataEnd + clocks.rtw - clocks.wl);
      bank.prechargeAt = later(bank.prechargeAt, last + clocks.rtp);
    }
    // With tRTP at zero, the precharge must still follow the last burst's command.
    bank.prechargeAt = later(bank.prechargeAt, last + clocks.command);
    return dataEnd;
  }

  /** Closes every row and refreshes, from {@code from} on. Returns the clock of the refresh. */
  long refresh(long from) {
    long clock = later(from, bus.trainEnd());
    boolean anyOpen = false;
    for (Bank bank : banks) {
      if (bank.openRow != Bank.CLOSED) {
        anyOpen = true;
        clock = later(clock, bank.prechargeAt);
      }
    }
    if (anyOpen) {
      bus.send(clock, Command.PRECHARGE_ALL, CommandListener.ALL, CommandListener.ALL);
      clock += later(clocks.rp, clocks.command);
    }
    for (Bank bank : banks) {
      clock = later(clock, bank.activateAt);
    }
    bus.send(clock, Command.REFRESH, CommandListener.ALL, CommandListener.ALL);
    for (Bank bank : banks) {
      bank.openRow = Bank.CLOSED;
      bank.activateAt = clock + clocks.rfc;
    }
    return clock;
  }
}
