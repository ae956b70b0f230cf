package io.flowshop.util;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class RecentCacheTest {
  private final RecentCache<Integer, String> cache = new RecentCache<>(String::length, () -> 4);

  @Test
  void dropsWhatWasUsedLongestAgo() {
    cache.put(1, "aa");
    cache.put(2, "bb");
    cache.get(1);
    cache.put(3, "c");
    assertThat(cache.get(2)).isNull();
    assertThat(cache.get(1)).isEqualTo("aa");
    assertThat(cache.get(3)).isEqualTo("c");
  }

  @Test
  void countsARepeatedKeyOnce() {
    cache.put(1, "aaa");
    cache.put(1, "bbb");
    assertThat(cache.get(1)).isEqualTo("aaa");
  }

  @Test
  void makingRoomHandsBackAValueOnlyIfOneHadToGo() {
    RecentCache<String, String> cache = new RecentCache<>(String::length, () -> 5);
    cache.put("old", "12");
    cache.put("new", "34");
    assertThat(cache.makeRoom(1)).isNull();
    assertThat(cache.makeRoom(2)).isEqualTo("12");
    assertThat(cache.get("old")).isNull();
    assertThat(cache.get("new")).isEqualTo("34");
  }
}
