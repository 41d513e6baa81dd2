/*
 * Times PCRE2's JIT for Pcre2.java, with no call across languages inside the timed loop.
 *
 * A request on standard input is "CASELESS UNICODE EVERY TEXTS NANOSECONDS", then the pattern and
 * each text as a length, a newline and so many bytes of UTF-8. The reply is the sum of the spans,
 * counted in UTF-16 chars, and the nanoseconds for one round over the texts.
 */
#define PCRE2_CODE_UNIT_WIDTH 8
#include <pcre2.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

#define SAMPLES 9

typedef struct {
  unsigned char *bytes;
  size_t length;
  long *chars; /* for each byte, how many chars come before it */
} Text;

static Text read_text(void) {
  Text text;
  if (scanf("%zu", &text.length) != 1 || getchar() != '\n') exit(1);
  text.bytes = malloc(text.length + 64); /* the JIT reads in whole vectors */
  text.chars = calloc(text.length + 1, sizeof(long));
  if (fread(text.bytes, 1, text.length, stdin) != text.length) exit(1);
  for (size_t i = 0; i < text.length; i++) {
    unsigned char c = text.bytes[i];
    text.chars[i + 1] = text.chars[i] + (c >= 0xF0 ? 2 : (c & 0xC0) != 0x80);
  }
  return text;
}

static void free_text(Text text) {
  free(text.bytes);
  free(text.chars);
}

static long now(void) {
  struct timespec time;
  clock_gettime(CLOCK_MONOTONIC, &time);
  return time.tv_sec * 1000000000L + time.tv_nsec;
}

static inline long round_over(const pcre2_code *code, pcre2_match_data *data, const Text *texts,
                              int count, int every, int in_chars) {
  const PCRE2_SIZE *spans = pcre2_get_ovector_pointer(data);
  int slots = 2 * pcre2_get_ovector_count(data);
  long sum = 0;
  for (const Text *text = texts; text < texts + count; text++) {
    size_t from = 0;
    int found;
    while ((found = pcre2_jit_match(code, text->bytes, text->length, from, 0, data, NULL)) > 0) {
      for (int i = 0; i < slots; i++) {
        sum += !in_chars ? (long) spans[i]
               : i >= 2 * found || spans[i] == PCRE2_UNSET ? -1 : text->chars[spans[i]];
      }
      if (!every) break;
      from = spans[1]; /* no pattern that is searched for throughout can match nothing */
    }
  }
  return sum;
}

int main(void) {
  int caseless, unicode, every, count, error;
  long duration;
  volatile long sink = 0;
  while (scanf("%d %d %d %d %ld", &caseless, &unicode, &every, &count, &duration) == 5) {
    Text pattern = read_text();
    Text *texts = malloc(count * sizeof(Text));
    for (int i = 0; i < count; i++) texts[i] = read_text();
    PCRE2_SIZE at;
    uint32_t options = (caseless ? PCRE2_CASELESS : 0) | (unicode ? PCRE2_UTF | PCRE2_UCP : 0);
    pcre2_code *code = pcre2_compile(pattern.bytes, pattern.length, options, &error, &at, NULL);
    if (code == NULL || pcre2_jit_compile(code, PCRE2_JIT_COMPLETE) != 0) return 1;
    pcre2_match_data *data = pcre2_match_data_create_from_pattern(code, NULL);

    long rounds = 1;
    double best = 0;
    for (int sample = 0; sample < SAMPLES;) {
      long start = now();
      for (long i = 0; i < rounds; i++) sink += round_over(code, data, texts, count, every, 0);
      long taken = now() - start;
      if (taken < duration) {
        rounds *= 2;
      } else if (sample++ == 0 || taken < best * rounds) {
        best = (double) taken / rounds;
      }
    }
    printf("%ld %f\n", round_over(code, data, texts, count, every, 1), best);
    fflush(stdout);

    pcre2_match_data_free(data);
    pcre2_code_free(code);
    for (int i = 0; i < count; i++) free_text(texts[i]);
    free(texts);
    free_text(pattern);
  }
  return 0;
}
