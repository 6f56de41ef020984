// Run with the library of tests/bindings/wrong_version.c preloaded.
#include "check.hpp"

namespace {

void another_major_version_is_refused() {
  CHECK(version() == "2.0.0");
  REFUSES(invalid_state, "2.0.0", Rng(1));
  REFUSES(invalid_state, "2.0.0", Design({1, 2}));
}

}  // namespace

RUN_TESTS(CASE(another_major_version_is_refused))
