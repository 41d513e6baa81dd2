package dev.firn.builtins.dictionary;

import static org.assertj.core.api.Assertions.assertThat;

import dev.firn.builtins.Scratch;
import org.junit.jupiter.api.Test;

class DictionariesTest {
  @Test
  void statsAccountForEveryEntryAndBucket() {
    String answer =
        new Scratch()
            .eval(
                """
                var i, stats, entries, buckets;
                stats = dict_stats(hash i in [1 .. 1000] to ([i * 65536, i]));
                for i in [1 .. listlen(stats['chains])] {
                    buckets += stats['chains][i];
                    entries += stats['chains][i] * (i - 1);
                }
                return [stats['entries], entries, buckets == stats['buckets],
                        stats['longest_search] == i - 1, stats['average_search] < 2.0];
                """);

    assertThat(answer).isEqualTo("[1000, 1000, 1, 1, 1]");
  }
}
