/* The benchmark's Hyperscan peer. Usage: hyperscan PATTERN_FILE TEXT_FILE [-i | -w]
 * Compiles the patterns and prints the seconds that took. Then, for each line on
 * standard input, streams the text through them and prints the number of matches. */
#define _GNU_SOURCE
#include <fcntl.h>
#include <hs/hs.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

#define MOST_PATTERNS 1000000

static const char *patterns[MOST_PATTERNS];
static size_t lengths[MOST_PATTERNS];
static unsigned ids[MOST_PATTERNS], flags[MOST_PATTERNS];
static char block[256 << 10] __attribute__((aligned(4096)));

static void require(int holds, const char *what) {
  if (!holds) {
    fprintf(stderr, "hyperscan: cannot %s\n", what);
    exit(2);
  }
}

static double now(void) {
  struct timespec time;
  clock_gettime(CLOCK_MONOTONIC, &time);
  return time.tv_sec + time.tv_nsec / 1e9;
}

static int on_match(unsigned id, unsigned long long from, unsigned long long to, unsigned unused,
                    void *count) {
  ++*(long *)count;
  return 0;
}

/* An expression for a literal, between word edges if asked. */
static char *quoted(const char *literal, size_t length, int word) {
  char *expression;
  require(asprintf(&expression, word ? "\\b\\Q%.*s\\E\\b" : "\\Q%.*s\\E", (int)length, literal) > 0,
          "allocate");
  return expression;
}

int main(int argc, char **argv) {
  FILE *list = argc > 2 ? fopen(argv[1], "r") : NULL;
  require(list != NULL, "open the patterns");
  int caseless = argc > 3 && !strcmp(argv[3], "-i"), word = argc > 3 && !strcmp(argv[3], "-w");
  int ascii = 1;
  unsigned size = 0;
  for (char line[4096]; size < MOST_PATTERNS && fgets(line, sizeof line, list); size++) {
    lengths[size] = strcspn(line, "\n");
    patterns[size] = strdup(line);
    ids[size] = size;
    flags[size] = caseless ? HS_FLAG_CASELESS : 0;
    for (char *at = line; *at; at++) ascii &= !(*at & 0x80);
  }

  /* Literals are fastest, but know neither word edges nor case outside ASCII. */
  int unicode = caseless && !ascii, literal = !word && !unicode;
  for (unsigned i = 0; i < size && !literal; i++) {
    patterns[i] = quoted(patterns[i], lengths[i], word);
    flags[i] |= unicode ? HS_FLAG_UTF8 | HS_FLAG_UCP : 0;
  }

  hs_database_t *database;
  hs_compile_error_t *error;
  hs_scratch_t *scratch = NULL;
  double start = now();
  hs_error_t outcome =
      literal ? hs_compile_lit_multi(patterns, flags, ids, lengths, size, HS_MODE_STREAM, NULL,
                                     &database, &error)
              : hs_compile_multi(patterns, flags, ids, size, HS_MODE_STREAM, NULL, &database, &error);
  require(outcome == HS_SUCCESS, "compile");
  printf("%f\n", now() - start);
  fflush(stdout);
  require(hs_alloc_scratch(database, &scratch) == HS_SUCCESS, "allocate");

  while (getchar() == '\n') {
    long count = 0;
    hs_stream_t *stream;
    int text = open(argv[2], O_RDONLY);
    require(text >= 0 && hs_open_stream(database, 0, &stream) == HS_SUCCESS, "open the text");
    for (ssize_t length; (length = read(text, block, sizeof block)) > 0;) {
      hs_scan_stream(stream, block, length, 0, scratch, on_match, &count);
    }
    hs_close_stream(stream, scratch, on_match, &count);
    close(text);
    printf("%ld\n", count);
    fflush(stdout);
  }
  return 0;
}
