/* What a file keeps of the one that it replaces, and what an export leaves of an earlier one. */
#define _GNU_SOURCE /* NOLINT(bugprone-reserved-identifier) */
#include <signal.h>
#include <stdio.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <sys/xattr.h>
#include <unistd.h>

#include "support/chains.h"
#include "support/files.h"

enum { kOwner = 1234, kGroup = 5678, kStranger = 4321 };

static sampling_draws* run_of(const char* settings) {
  return sample(new_target(1, standard_normal, NULL), 1, options(settings), 3);
}

static void export_run(const char* settings, const char* prefix) {
  sampling_draws* draws = run_of(settings);
  OK(sampling_draws_write_stan_csv, draws, prefix);
  sampling_draws_free(draws);
}

/* Which of fit_1.csv to fit_9.csv exist. */
static const char* chains_here(void) {
  static char numbers[10];
  char path[] = "fit_0.csv";
  size_t count = 0;
  for (path[4] = '1'; path[4] <= '9'; ++path[4]) {
    if (access(path, F_OK) == 0) numbers[count++] = path[4];
  }
  numbers[count] = 0;
  return numbers;
}

static void copy_file(const char* from, const char* to) {
  size_t size = 0;
  char* text = read_whole(from, &size);
  write_whole(to, text, size);
  free(text);
}

TEST(an_export_replaces_the_whole_of_each_export_that_it_overlaps) {
  static const char* const cases[][4] = {
      {"chains=4", NULL, "chains=2", "12"},
      {"chains=4", NULL, "chains=2 first_chain=1", "23"},
      {"chains=4", NULL, "chains=3 first_chain=3", "456"},
      {"chains=2", "chains=2 first_chain=2", "chains=2 first_chain=1", "23"},
      /* Parts of one run, in any order, and one of them again. */
      {"chains=2 first_chain=4", "chains=2", "chains=2 first_chain=2", "123456"},
      {"chains=2", "chains=2 first_chain=2", "chains=2", "1234"},
  };
  for (size_t i = 0; i < COUNT(cases); ++i) {
    enter_scratch_folder();
    for (size_t k = 0; k < 3; ++k) {
      if (cases[i][k]) export_run(cases[i][k], "fit");
    }
    assert_string_equal(chains_here(), cases[i][3]);
    assert_int_equal(files_here(), 3 * strlen(cases[i][3]));
  }
}

TEST(no_json_file_outlives_the_draws_that_it_describes) {
  enter_scratch_folder();
  export_run("chains=4", "fit");
  assert_int_equal(remove("fit_1.csv") | remove("fit_2.csv") | remove("fit_4.csv"), 0);
  sampling_draws* draws = NULL;
  OK(sampling_draws_from_array, 2, 1, 1, (double[]){1, 2}, &draws);
  OK(sampling_draws_write_stan_csv, draws, "fit");
  assert_string_equal(chains_here(), "12");
  assert_int_equal(files_here(), 4); /* these draws have no metric */
  sampling_draws_free(draws);
}

TEST(an_export_of_release_1_0_is_replaced_too) {
  enter_scratch_folder();
  for (int number = 1; number <= 3; ++number) {
    char path[16], text[128];
    snprintf(path, sizeof path, "fit_%d.csv", number);
    snprintf(text, sizeof text, "# model = libsampling\n# metric = unit_e\n# id = %d\nlp__,x\nnan,1\n", number);
    write_whole(path, text, strlen(text));
  }
  export_run("chains=1 first_chain=3", "fit");
  assert_string_equal(chains_here(), "1234");
  export_run("chains=1", "fit");
  assert_string_equal(chains_here(), "14");
}

TEST(files_that_are_not_clearly_of_the_earlier_export_are_spared) {
  static const char* const copies[] = {"fit_7.csv", "fit_03.csv", "fit_3.csv.bak", "fit_3_1.csv", "refit_3.csv"};
  enter_scratch_folder();
  export_run("chains=5", "fit");
  for (size_t i = 0; i < COUNT(copies); ++i) copy_file("fit_3.csv", copies[i]);
  write_whole("fit_4.csv", "notes", 5);
  write_whole("fit_3_metric.json", "{}", 2);
  assert_int_equal(rename("fit_5.csv", "linked") | symlink("linked", "fit_5.csv") | mkfifo("fit_8.csv", 0600), 0);
  export_run("chains=2", "fit");
  assert_string_equal(chains_here(), "12478");
  for (size_t i = 0; i < COUNT(copies); ++i) assert_int_equal(access(copies[i], F_OK), 0);
  assert_int_equal(access("linked", F_OK) | access("fit_3_metric.json", F_OK) | access("fit_4_config.json", F_OK), 0);
}

static void check_failure_changes_nothing(sampling_draws* draws, const char* words) {
  const size_t files = files_here();
  char* before = read_whole("fit_1.csv", NULL);
  FAILS(SAMPLING_IO_FAILURE, words, sampling_draws_write_stan_csv, draws, "fit");
  char* after = read_whole("fit_1.csv", NULL);
  assert_string_equal(after, before);
  assert_int_equal(files_here(), files);
  free(before), free(after);
}

TEST(an_export_that_fails_midway_leaves_the_earlier_one_as_it_was) {
  enum { kCount = 1000 };
  static double values[2 * kCount];
  for (size_t i = kCount; i < COUNT(values); ++i) values[i] = 1.0 / 3; /* only the second file is long */
  sampling_draws* draws = NULL;
  OK(sampling_draws_from_array, 2, kCount, 1, values, &draws);
  enter_scratch_folder();
  export_run("chains=4", "fit");

  struct rlimit before;
  getrlimit(RLIMIT_FSIZE, &before);
  signal(SIGXFSZ, SIG_IGN);
  assert_int_equal(setrlimit(RLIMIT_FSIZE, &(struct rlimit){15000, before.rlim_max}), 0);
  check_failure_changes_nothing(draws, "fit_2.csv");
  setrlimit(RLIMIT_FSIZE, &before);

  assert_int_equal(remove("fit_2_config.json") | mkfifo("fit_2_config.json", 0600), 0);
  check_failure_changes_nothing(draws, "not a regular file");
  sampling_draws_free(draws);
}

static void check_permissions(const char* path, uid_t owner, gid_t group, mode_t mode) {
  struct stat status;
  assert_int_equal(stat(path, &status), 0);
  assert_int_equal(status.st_uid, owner);
  assert_int_equal(status.st_gid, group);
  assert_int_equal(status.st_mode & 07777, mode);
}

/* Only root can give files away, and not every root. */
static void give_away(const char* path, uid_t owner, gid_t group, mode_t mode) {
  if (chown(path, owner, group) != 0) skip();
  assert_int_equal(chmod(path, mode), 0);
}

TEST(a_file_keeps_its_owner_group_and_mode) {
  enter_scratch_folder();
  write_whole("saved", "", 0);
  export_run("chains=1", "fit");
  give_away("saved", kOwner, kGroup, 0660);
  give_away("fit_1.csv", kStranger, kGroup, 0604);
  assert_int_equal(symlink("saved", "link"), 0);
  sampling_draws* draws = run_of("chains=1");
  OK(sampling_draws_save, draws, "link");
  OK(sampling_draws_write_stan_csv, draws, "fit");
  check_permissions("saved", kOwner, kGroup, 0660);
  check_permissions("fit_1.csv", kStranger, kGroup, 0604);
  sampling_draws_free(draws);
}

static int status_as_owner(sampling_status (*write)(const sampling_draws*, const char*, sampling_error**),
                           const char* path) {
  sampling_draws* draws = run_of("chains=1");
  assert_int_equal(chmod(".", 0777), 0);
  const pid_t child = fork();
  if (child == 0) _exit(setgid(kOwner) == 0 && setuid(kOwner) == 0 ? write(draws, path, NULL) : 99);
  int status = 0;
  assert_true(waitpid(child, &status, 0) == child && WIFEXITED(status));
  sampling_draws_free(draws);
  return WEXITSTATUS(status);
}

TEST(a_group_that_cannot_be_kept_does_not_pass_its_rights_to_another) {
  enter_scratch_folder();
  write_whole("saved", "", 0);
  give_away("saved", kOwner, kGroup, 0664);
  assert_int_equal(status_as_owner(sampling_draws_save, "saved"), SAMPLING_OK);
  check_permissions("saved", kOwner, kOwner, 0644);
}

/* By then it has moved the files of chain 2 aside, and must put them back. */
TEST(an_export_does_not_remove_a_protected_file) {
  enter_scratch_folder();
  umask(0);
  export_run("chains=3", "fit");
  give_away("fit_3.csv", kOwner, kOwner, 0444);
  assert_int_equal(status_as_owner(sampling_draws_write_stan_csv, "fit"), SAMPLING_IO_FAILURE);
  assert_string_equal(chains_here(), "123");
  assert_int_equal(files_here(), 9);
}

/* As Linux stores a list: the owner and one more user may read and write, and the group and others may do nothing. */
TEST(a_file_keeps_its_access_control_list_and_attributes) {
  static const char kList[] =
      "\2\0\0\0"
      "\1\0\6\0\377\377\377\377"
      "\2\0\6\0\322\4\0\0"
      "\4\0\0\0\377\377\377\377"
      "\20\0\6\0\377\377\377\377"
      "\40\0\0\0\377\377\377\377";
  enter_scratch_folder();
  write_whole("saved", "", 0);
  if (setxattr("saved", "system.posix_acl_access", kList, sizeof kList - 1, 0) != 0) skip();
  if (setxattr("saved", "user.origin", "lab", 3, 0) != 0) skip();
  sampling_draws* draws = run_of("chains=1");
  OK(sampling_draws_save, draws, "saved");
  char found[sizeof kList] = "";
  assert_int_equal(getxattr("saved", "system.posix_acl_access", found, sizeof found), sizeof kList - 1);
  assert_memory_equal(found, kList, sizeof kList);
  assert_int_equal(getxattr("saved", "user.origin", found, sizeof found), 3);
  sampling_draws_free(draws);
}

RUN_TESTS(CASE(an_export_replaces_the_whole_of_each_export_that_it_overlaps),
          CASE(no_json_file_outlives_the_draws_that_it_describes), CASE(an_export_of_release_1_0_is_replaced_too),
          CASE(files_that_are_not_clearly_of_the_earlier_export_are_spared),
          CASE(an_export_that_fails_midway_leaves_the_earlier_one_as_it_was),
          CASE(a_file_keeps_its_owner_group_and_mode),
          CASE(a_group_that_cannot_be_kept_does_not_pass_its_rights_to_another),
          CASE(an_export_does_not_remove_a_protected_file), CASE(a_file_keeps_its_access_control_list_and_attributes))
