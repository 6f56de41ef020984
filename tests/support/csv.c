#include "support/csv.h"

#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "support/memory.h"

__attribute__((noreturn)) static void die(const char* problem, const char* subject) {
  fprintf(stderr, "%s: %s\n", problem, subject);
  abort();
}

csv* csv_read(const char* format, ...) {
  char path[4096];
  va_list arguments;
  va_start(arguments, format);
  vsnprintf(path, sizeof path, format, arguments);
  va_end(arguments);
  FILE* file = fopen(path, "rb");
  if (!file) return NULL;
  fseek(file, 0, SEEK_END);
  const size_t size = (size_t)ftell(file);
  fseek(file, 0, SEEK_SET);
  csv* table = allocate(1, sizeof *table);
  table->text = allocate(size, 1);
  if (fread(table->text, 1, size, file) != size) die("cannot read", path);
  fclose(file);

  table->cells = allocate(size, sizeof *table->cells);
  size_t count = 0;
  for (char* cell = table->text; *cell;) {
    char* end = cell + strcspn(cell, ",\n");
    table->cells[count++] = cell;
    if (*end != ',' && table->columns == 0) table->columns = count;
    cell = *end ? end + 1 : end;
    *end = '\0';
  }
  if (table->columns == 0 || count % table->columns != 0) die("ragged table", path);
  table->rows = count / table->columns - 1;
  return table;
}

void csv_free(csv* table) {
  free(table->cells);
  free(table->text);
  free(table);
}

size_t csv_find(const csv* table, const char* column) {
  for (size_t index = 0; index < table->columns; ++index) {
    if (strcmp(table->cells[index], column) == 0) return index;
  }
  die("no such column", column);
}

const char* csv_text(const csv* table, size_t row, const char* column) {
  return table->cells[(row + 1) * table->columns + csv_find(table, column)];
}

double csv_at(const csv* table, size_t row, size_t column) {
  const char* cell = table->cells[(row + 1) * table->columns + column];
  if (strcmp(cell, "NA") == 0) return NAN;
  char* end = NULL;
  const double value = strtod(cell, &end);
  if (end == cell || *end) die("not a number", cell);
  return value;
}

double csv_number(const csv* table, size_t row, const char* column) {
  return csv_at(table, row, csv_find(table, column));
}

double* csv_column(const csv* table, const char* column) {
  const size_t index = csv_find(table, column);
  double* values = doubles(table->rows);
  for (size_t row = 0; row < table->rows; ++row) values[row] = csv_at(table, row, index);
  return values;
}
