// Inverting a function that never falls.
#pragma once

#include <functional>

namespace sampling {

// The least double in [low, high] at which f is not negative. f may jump or be flat, the ends may be infinite, and f is
// called only strictly between them: it is taken to be negative at low and not at high. At most 220 calls.
double first_root(const std::function<double(double)>& f, double low, double high, double guess);

}  // namespace sampling
