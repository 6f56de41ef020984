// How cost grows with the size of a job, and how long a job can go without reporting progress.
#pragma once

#include "../common.hpp"

// Whether the command line asks for this job.
bool is_chosen(const char* job);
// Whether it may ask for some of the jobs whose names begin with this word, and which share costly inputs.
bool is_chosen_within(const char* first_word);

// Prints a row for `work` at scales 1 and 10. It returns the seconds of the part that is to be timed.
void grow(const char* job, const std::function<double(size_t scale)>& work);

// Prints a row with the longest time that one call goes without reporting progress. The call is handed options
// that hold a progress callback, and may add to them. The callback stops it after 3 seconds.
using WatchedCall = std::function<sampling_status(sampling_options* options)>;
void watch(const char* job, const WatchedCall& call);

void grow_chains();
void grow_networks();
void grow_streams();
void grow_surveys();

void watch_chains();
void watch_monte_carlo();
void watch_networks();
void watch_surveys();
