// Graphs, their samples and their estimates.
#include "growth.hpp"

void grow_networks() {}

void watch_networks() {}
