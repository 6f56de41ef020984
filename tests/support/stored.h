/* One object of each stored kind, and a reader that puts whatever it is given to use. */
#ifndef TESTS_SUPPORT_STORED_H
#define TESTS_SUPPORT_STORED_H

#include <sampling/sampling.h>

typedef enum { kStoredDraws, kStoredReservoir, kStoredMoments, kStoredKinds } stored_kind;

sampling_bytes* stored_example(stored_kind kind);

/* Loads the bytes, stores the object again in `again`, and then uses it. */
sampling_status reload(stored_kind kind, size_t size, const uint8_t* bytes, sampling_bytes** again,
                       sampling_error** err);

#endif
