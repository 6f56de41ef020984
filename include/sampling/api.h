/* What every other header needs: the integer types and the mark of an exported function. */
#ifndef SAMPLING_API_H
#define SAMPLING_API_H

#include <stddef.h>
#include <stdint.h>

#if defined(__GNUC__)
#define SAMPLING_API __attribute__((visibility("default")))
#else
#define SAMPLING_API
#endif

#endif
