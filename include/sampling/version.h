/* The version of the headers, and of the library that is loaded. */
#ifndef SAMPLING_VERSION_H
#define SAMPLING_VERSION_H

#include "api.h"

#ifdef __cplusplus
extern "C" {
#endif

#define SAMPLING_VERSION_MAJOR 1
#define SAMPLING_VERSION_MINOR 0
#define SAMPLING_VERSION_PATCH 0

/* "major.minor.patch" of the loaded library. The string is static. */
SAMPLING_API const char *sampling_version(void);

#ifdef __cplusplus
}
#endif

#endif
