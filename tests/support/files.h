/* Helpers for tests that write files and forge stored bytes. */
#ifndef TESTS_SUPPORT_FILES_H
#define TESTS_SUPPORT_FILES_H

#include "support/check.h"

#ifdef __cplusplus
extern "C" {
#endif

/* Moves into a new, empty folder, which is removed with its files at exit. */
void enter_scratch_folder(void);
size_t files_here(void);

/* The caller frees it. It ends with a zero byte that `size`, which may be NULL, does not count. */
char* read_whole(const char* path, size_t* size);
void write_whole(const char* path, const void* data, size_t size);

/* A copy to alter, which the caller frees. It frees `bytes`. */
uint8_t* unwrap(sampling_bytes* bytes, size_t* size);

/* They serialise to the same bytes. */
void check_same_stored_draws(const sampling_draws* a, const sampling_draws* b);

/* Little-endian. */
uint64_t word_at(const uint8_t* bytes, size_t offset);
void put_word(uint8_t* bytes, size_t offset, uint64_t word);

/* Bit by bit, from the definition. */
uint32_t crc32_of(const uint8_t* bytes, size_t size);

/* Writes the right length and checksum into an altered container. */
void reseal(uint8_t* bytes, size_t size);

#ifdef __cplusplus
}
#endif

#endif
