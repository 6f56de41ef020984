// Expectations, importance sampling and rejection.
#include "growth.hpp"

void watch_monte_carlo() {}
