package dev.margay.engine.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SearchPathTest {
  @TempDir Path root;

  private Path tool(String folder, boolean executable) throws IOException {
    Path file = Files.createFile(Files.createDirectory(root.resolve(folder)).resolve("tool"));
    assertThat(file.toFile().setExecutable(executable)).isTrue();
    return file;
  }

  @Test
  void theFirstExecutableFileWins() throws IOException {
    Files.createDirectories(root.resolve("a/tool"));
    tool("b", false);
    Path first = tool("c", true);
    tool("d", true);
    SearchPath path =
        SearchPath.of(Map.of("PATH", "@/absent:@/a:@/b:@/c".replace("@", "" + root)))
            .followedBy(List.of(root.resolve("d")));

    assertThat(path.find("tool")).contains(first);
    assertThat(path.find("other")).isEmpty();
  }

  @Test
  void aRelativeEntryGivesAnAbsoluteProgram() throws IOException {
    Path tool = tool("bin", true);
    Path relative = Path.of("").toAbsolutePath().relativize(root.resolve("bin"));
    Path found = SearchPath.of(Map.of("PATH", "" + relative)).find("tool").orElseThrow();

    assertThat(found).isAbsolute();
    assertThat(found.normalize()).isEqualTo(tool);
  }

  @Test
  void anEmptyEntryIsTheWorkingFolderButAnUnsetPathIsNot() {
    assertThat(SearchPath.of(Map.of("PATH", "/bin:")).folders())
        .containsExactly(Path.of("/bin"), Path.of(""));
    assertThat(SearchPath.of(Map.of()).folders()).isEmpty();
  }
}
