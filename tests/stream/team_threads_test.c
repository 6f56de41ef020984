/* A team of three processes that talk through pipes, with member 0 as the hub. */
#include <sys/wait.h>
#include <unistd.h>

#include "support/teamwork.h"

enum { kMembers = 3 };

static size_t member;
static int up[kMembers][2];
static int down[kMembers][2];

static int transfer(int descriptor, uint8_t* bytes, uint64_t size, int sending) {
  for (ssize_t done = 0; size > 0; bytes += done, size -= (uint64_t)done) {
    done = sending ? write(descriptor, bytes, size) : read(descriptor, bytes, size);
    if (done <= 0) return 1;
  }
  return 0;
}

static int exchange(size_t members, const uint64_t* sizes, uint8_t* bytes, void* user) {
  (void)user;
  uint64_t total = sizes[0];
  for (size_t m = 1; m < members; total += sizes[m++]) {
    if ((member == 0 || member == m) && transfer(up[m][member == m], bytes + total, sizes[m], member == m)) return 1;
  }
  for (size_t m = 1; m < members; ++m) {
    if ((member == 0 || member == m) && transfer(down[m][member == 0], bytes, total, member == 0)) return 1;
  }
  return 0;
}

static int broken(size_t members, const uint64_t* sizes, uint8_t* bytes, void* user) {
  (void)members, (void)sizes, (void)bytes;
  return ++*(int*)user;
}

static void release(void* user) { *(int*)user = -1; }

TEST(a_failed_transport_ends_the_team_which_is_released_by_its_last_holder) {
  int calls = 0;
  sampling_team* team = NULL;
  FAILS(SAMPLING_INVALID_ARGUMENT, "member is 2", sampling_team_new, 2, 2, broken, release, &calls, &team);
  OK(sampling_team_new, 1, 2, broken, release, &calls, &team);
  sampling_options* bag = options("");
  sampling_options_set_team(bag, team);
  sampling_team_free(team);
  const double y[] = {1, 2, 3};
  sampling_summary* summary = NULL;
  FAILS(SAMPLING_IO_FAILURE, "code 1", sampling_bootstrap_values, "mean", 3, y, NULL, 1, bag, &summary, NULL);
  FAILS(SAMPLING_IO_FAILURE, "failed before", sampling_bootstrap_values, "mean", 3, y, NULL, 1, bag, &summary, NULL);
  assert_int_equal(calls, 1);
  sampling_options_set_team(bag, NULL);
  assert_int_equal(calls, -1);
}

static int garble(size_t members, const uint64_t* sizes, uint8_t* bytes, void* user) {
  (void)members, (void)user;
  memset(bytes + sizes[0], 0xff, sizes[1]);
  return 0;
}

TEST(a_garbled_message_is_a_failure_of_the_transport) {
  sampling_team* team = NULL;
  sampling_moments *own = NULL, *all = NULL;
  OK(sampling_team_new, 0, 2, garble, NULL, NULL, &team);
  OK(sampling_moments_new, 1, NULL, &own);
  FAILS(SAMPLING_IO_FAILURE, "garbled", sampling_moments_gather, own, team, &all);
  sampling_moments_free(own);
  sampling_team_free(team);
}

int main(void) {
  for (size_t m = 1; m < kMembers && member == 0; ++m) {
    if (pipe(up[m]) != 0 || pipe(down[m]) != 0) return 1;
    if (fork() == 0) member = m;
    close(up[m][member == 0]);
    close(down[m][member != 0]);
  }
  sampling_team* team = NULL;
  if (sampling_team_new(member, kMembers, exchange, NULL, NULL, &team, NULL) != SAMPLING_OK) return 1;
  const struct CMUnitTest tests[] = {CASE(a_failed_transport_ends_the_team_which_is_released_by_its_last_holder),
                                     CASE(a_garbled_message_is_a_failure_of_the_transport)};
  int failed = run_teamwork(team) + cmocka_run_group_tests(tests, NULL, NULL);
  sampling_team_free(team);
  for (int status = 0; wait(&status) > 0;) failed += status != 0;
  return failed;
}
