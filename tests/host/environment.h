/* Floating-point environments that hosts have, for tests in C and C++. C files define _GNU_SOURCE first. */
#ifndef TESTS_HOST_ENVIRONMENT_H
#define TESTS_HOST_ENVIRONMENT_H

#include <fenv.h>
#include <stdint.h>
#ifdef __x86_64__
#include <xmmintrin.h>
#endif

/* They can be combined, with at most one of the first two and one of the last three. Most hosts have rounded. */
enum { kRoundsUp = 1, kRoundsDown = 2, kFlushes = 4, kTraps = 8, kHasFlags = 16, kHasRounded = 32 };

static inline void become_host(int quirks) {
  fesetenv(FE_DFL_ENV);
  if (quirks & (kRoundsUp | kRoundsDown)) fesetround(quirks & kRoundsUp ? FE_UPWARD : FE_DOWNWARD);
  if (quirks & kTraps) {
    feenableexcept(FE_ALL_EXCEPT); /* most AArch64 processors have none */
  } else if (quirks & kHasFlags) {
    feraiseexcept(FE_OVERFLOW | FE_DIVBYZERO);
  } else if (quirks & kHasRounded) {
    volatile double third = 1;
    third = third / 3;
  }
  if (!(quirks & kFlushes)) return;
    /* As linking with -ffast-math does: subnormal results and operands are both 0. */
#if defined(__x86_64__)
  _mm_setcsr(_mm_getcsr() | 0x8040);
#elif defined(__aarch64__)
  uint64_t control = 0;
  __asm__ volatile("mrs %0, fpcr" : "=r"(control));
  __asm__ volatile("msr fpcr, %0" : : "r"(control | 1U << 24));
#endif
}

/* All of the thread's settings as one number. */
static inline uint64_t float_settings(void) {
  uint64_t control = 0;
#if defined(__x86_64__)
  control = _mm_getcsr() >> 6;
#elif defined(__aarch64__)
  __asm__ volatile("mrs %0, fpcr" : "=r"(control));
#endif
  return control << 24 ^ (uint64_t)fegetround() << 8 ^ (uint64_t)fegetexcept();
}

/* The same with its flags. */
static inline uint64_t float_state(void) { return float_settings() << 8 ^ (uint64_t)fetestexcept(FE_ALL_EXCEPT); }

#endif
