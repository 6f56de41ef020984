#include "support/files.h"

#include <dirent.h>
#include <stdio.h>
#include <unistd.h>

static char folder[4096];

static size_t visit_files(int removing) {
  size_t count = 0;
  DIR* listing = opendir(".");
  for (const struct dirent* entry; listing && (entry = readdir(listing));) {
    if (strcmp(entry->d_name, ".") == 0 || strcmp(entry->d_name, "..") == 0) continue;
    ++count;
    if (removing) remove(entry->d_name);
  }
  if (listing) closedir(listing);
  return count;
}

static void remove_folder(void) {
  if (chdir(folder) != 0) return;
  visit_files(1);
  rmdir(folder);
}

void enter_scratch_folder(void) {
  if (folder[0] == 0) atexit(remove_folder);
  remove_folder();
  const char* parent = getenv("TMPDIR");
  snprintf(folder, sizeof folder, "%s/sampling-test-XXXXXX", parent ? parent : "/tmp");
  assert_true(mkdtemp(folder) && chdir(folder) == 0);
}

size_t files_here(void) { return visit_files(0); }

char* read_whole(const char* path, size_t* size) {
  FILE* file = fopen(path, "rb");
  if (!file) abort();
  fseek(file, 0, SEEK_END);
  const size_t length = (size_t)ftell(file);
  fseek(file, 0, SEEK_SET);
  char* data = allocate(length, 1);
  assert_int_equal(fread(data, 1, length, file), length);
  fclose(file);
  if (size) *size = length;
  return data;
}

void write_whole(const char* path, const void* data, size_t size) {
  FILE* file = fopen(path, "wb");
  if (!file) abort();
  assert_int_equal(fwrite(data, 1, size, file), size);
  fclose(file);
}

uint8_t* unwrap(sampling_bytes* bytes, size_t* size) {
  *size = sampling_bytes_size(bytes);
  uint8_t* copy = memcpy(allocate(*size + 8, 1), sampling_bytes_data(bytes), *size);
  sampling_bytes_free(bytes);
  return copy;
}

void check_same_stored_draws(const sampling_draws* a, const sampling_draws* b) {
  sampling_bytes *of_a = NULL, *of_b = NULL;
  OK(sampling_draws_serialize, a, &of_a);
  OK(sampling_draws_serialize, b, &of_b);
  assert_int_equal(sampling_bytes_size(of_a), sampling_bytes_size(of_b));
  assert_memory_equal(sampling_bytes_data(of_a), sampling_bytes_data(of_b), sampling_bytes_size(of_a));
  sampling_bytes_free(of_a);
  sampling_bytes_free(of_b);
}

uint64_t word_at(const uint8_t* bytes, size_t offset) {
  uint64_t word = 0;
  for (size_t i = 0; i < 8; ++i) word |= (uint64_t)bytes[offset + i] << 8 * i;
  return word;
}

void put_word(uint8_t* bytes, size_t offset, uint64_t word) {
  for (size_t i = 0; i < 8; ++i) bytes[offset + i] = (uint8_t)(word >> 8 * i);
}

uint32_t crc32_of(const uint8_t* bytes, size_t size) {
  uint32_t crc = 0xffffffff;
  for (size_t i = 0; i < size; ++i) {
    crc ^= bytes[i];
    for (int bit = 0; bit < 8; ++bit) crc = crc >> 1 ^ (0xedb88320 & (0 - (crc & 1)));
  }
  return ~crc;
}

void reseal(uint8_t* bytes, size_t size) {
  put_word(bytes, 24, size);
  put_word(bytes, size - 8, crc32_of(bytes, size - 8));
}
