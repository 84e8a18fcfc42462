package dev.margay.graphs.internal.answer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.margay.graphs.internal.GraphSpec;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CheckTest {
  private Check check;

  @BeforeEach
  void loadATriangleWithATail(@TempDir Path folder) throws IOException {
    Path file = Files.writeString(folder.resolve("g.el"), "10 20\n20 30\n30 10\n30 40\n");
    check = new Check("w", GraphSpec.of(file.toString()).load());
  }

  @Test
  void oneOfAnythingIsSingular() {
    assertThat(check.components(new int[4]).meaning()).isEqualTo("component");
    assertThat(check.triangles(new long[] {1, 1, 1, 0}, 1).meaning()).isEqualTo("triangle");
    assertThat(check.levels(new int[] {-1, -1, -1, 0}, 3).meaning()).isEqualTo("vertex reached");
    assertThat(check.levels(new int[] {0, 1, 2, 3}, 0).meaning()).isEqualTo("vertices reached");
  }

  @Test
  void trianglesMustBeRightAtEachVertexAndInAll() {
    assertThatThrownBy(() -> check.triangles(new long[] {1, 1, 0, 1}, 1))
        .hasMessageEndingWith("vertex 30 has triangle count 0, but should have 1");
    assertThatThrownBy(() -> check.triangles(new long[] {1, 1, 1, 0}, 3))
        .hasMessageEndingWith("the count of triangles is 3, but should be 1");
  }
}
