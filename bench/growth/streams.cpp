// Reservoirs.
#include "growth.hpp"

void grow_streams() {}
