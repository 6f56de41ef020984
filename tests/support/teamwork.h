/* The tests that every member of a team runs, whatever carries its messages. */
#ifndef TESTS_SUPPORT_TEAMWORK_H
#define TESTS_SUPPORT_TEAMWORK_H

#include "support/check.h"

/* A failure ends the process, since the members would be out of step. */
int run_teamwork(const sampling_team* members);

#endif
