#include "sampling/version.h"

#define SAMPLING_DOTTED(major, minor, patch) #major "." #minor "." #patch
#define SAMPLING_EXPANDED(major, minor, patch) SAMPLING_DOTTED(major, minor, patch)

const char* sampling_version() {
  return SAMPLING_EXPANDED(SAMPLING_VERSION_MAJOR, SAMPLING_VERSION_MINOR, SAMPLING_VERSION_PATCH);
}
