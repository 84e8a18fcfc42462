package dev.margay.cachehierarchy.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.margay.engine.internal.memory.Request;
import dev.margay.engine.internal.memory.RequestPool;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Lines of 32 sectors, whose masks do not fit in the word of state. */
class TagsTest {
  private final Tags tags = new Tags();
  private final Request cause = new RequestPool().take(Request.Kind.READ);

  @BeforeEach
  void fillTheFirstOfTwoLines() {
    tags.addSlots(2);
    cause.address = -1024;
    cause.core = 1023;
    cause.pc = -8;
    cause.sectors = 0x8000_0180;
    tags.reset(0, cause);
    tags.addValid(0, -1);
    tags.addDirty(0, 0x0001_0001);
    tags.addUsed(0, 0x0300_0006);
    tags.setPrefetched(0, 0x4000_00FF);
    tags.addMarks(0, 5);
    tags.set(0, Tags.SHARED, true);
  }

  @Test
  void everyFieldMovesWithItsLine() {
    tags.swap(0, 1);

    assertThat(masks(1)).containsExactly(-1, 0x0001_0001, 0x0300_0006, 0x8000_0180, 0x4000_00FF);
    assertThat(tags.address(1)).isEqualTo(-1024);
    assertThat(List.of(tags.core(1), tags.pc(1), tags.marks(1))).containsExactly(1023, -8, 5);
    assertThat(tags.is(1, Tags.SHARED)).isTrue();
    assertThat(masks(0)).containsOnly(0);
  }

  @Test
  void removingSectorsLeavesTheOthers() {
    tags.forget(0, 0x0100_0002);
    tags.clean(0);
    tags.setPrefetched(0, 0x200);

    assertThat(masks(0)).containsExactly(0xFEFF_FFFD, 0, 0x0200_0004, 0x8000_0180, 0x200);
  }

  @Test
  void nothingOfALineIsLeftInTheNext() {
    cause.pc = 0;
    cause.sectors = 1;
    tags.reset(0, cause);

    assertThat(masks(0)).containsExactly(0, 0, 0, 1, 0);
    assertThat(List.of(tags.pc(0), tags.marks(0))).containsOnly(0);
    assertThat(tags.is(0, Tags.SHARED)).isFalse();
  }

  private List<Integer> masks(int line) {
    return List.of(
        tags.valid(line),
        tags.dirty(line),
        tags.used(line),
        tags.firstSectors(line),
        tags.prefetched(line));
  }
}
