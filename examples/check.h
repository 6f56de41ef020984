/* The examples end at the first error. Pass &error to each call, and its status to check. */
#ifndef EXAMPLES_CHECK_H
#define EXAMPLES_CHECK_H

#include <sampling/sampling.h>
#include <stdio.h>
#include <stdlib.h>

static sampling_error* error;

static void check(sampling_status status) {
  if (status == SAMPLING_OK) return;
  fprintf(stderr, "%s\n", sampling_error_message(error));
  exit(EXIT_FAILURE);
}

#endif
