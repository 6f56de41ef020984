/* Reads the reference tables: a header line, then unquoted cells. It ends the program on a malformed file. */
#ifndef TESTS_SUPPORT_CSV_H
#define TESTS_SUPPORT_CSV_H

#include <stddef.h>

typedef struct {
  size_t rows;
  size_t columns;
  char* text;
  char** cells; /* [1 + row][column], the header first */
} csv;

/* The path is made as by printf. NULL if there is no such file. */
csv* csv_read(const char* format, ...) __attribute__((format(printf, 1, 2)));
void csv_free(csv* table);

size_t csv_find(const csv* table, const char* column);
const char* csv_text(const csv* table, size_t row, const char* column);

/* NA is NaN. */
double csv_at(const csv* table, size_t row, size_t column);
double csv_number(const csv* table, size_t row, const char* column);

/* A whole column, for the caller to free. */
double* csv_column(const csv* table, const char* column);

#endif
