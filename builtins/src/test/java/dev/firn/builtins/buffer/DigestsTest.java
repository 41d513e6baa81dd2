package dev.firn.builtins.buffer;

import static org.assertj.core.api.Assertions.assertThat;

import dev.firn.builtins.Scratch;
import org.junit.jupiter.api.Test;

class DigestsTest {
  @Test
  void givesTheStandardsAnswers() {
    assertThat(new Scratch().eval("return [sha256(`[97, 98, 99]), sha256(`[])];"))
        .isEqualTo(
            "[\"ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad\", \"e3b0c44298fc1c149afbf4c8996fb92427ae41e4649b934ca495991b7852b855\"]");
  }
}
