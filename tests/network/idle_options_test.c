/* Options of a network sample that can have no effect are reported by its estimates. */
#include <stdio.h>

#include "support/graphs.h"

static void check_idle(const sampling_subnetwork* sample, const char* settings, const char* idle) {
  double y[200];
  for (size_t row = 0; row < COUNT(y); ++row) y[row] = (double)(row % 7);
  sampling_summary* summary = NULL;
  OK(sampling_subnetwork_estimate, sample, "mean", sampling_subnetwork_rows(sample), y, options(settings), &summary);
  IDLE_OPTIONS(summary, idle);
  sampling_summary_free(summary);
}

TEST(an_option_is_reported_just_when_the_sample_is_the_same_without_it) {
  static const struct {
    const char *method, *others, *option, *idle;
  } cases[] = {
      {"snowball", "waves=0", "referrals=1 referral_probability=0.5", "referrals referral_probability"},
      {"snowball", "waves=1", "referrals=1 referral_probability=0.5", ""},
      {"snowball", "seeds=1,2,3 n=3", "waves=2 referrals=1", "referrals waves"},
      {"respondent_driven", "n=10", "coupons=1", "coupons"},
      {"respondent_driven", "n=30", "coupons=1", ""},
      {"respondent_driven", "n=30 referral_probability=0", "coupons=1", "coupons"},
      {"forest_fire", "n=1", "burn_probability=0.2", "burn_probability"},
      {"forest_fire", "n=30", "burn_probability=0.2", ""},
      {"random_walk", "n=30 restart_probability=1", "jump_weight=50", "jump_weight"},
      {"random_walk", "n=30 restart_probability=0.5", "jump_weight=50", ""},
      {"random_walk", "n=30", "budget=2", "budget"},
  };
  sampling_graph* graph = stored_graph(hub_network(200));
  for (size_t i = 0; i < COUNT(cases); ++i) {
    char settings[200];
    snprintf(settings, sizeof settings, "%s %s", cases[i].others, cases[i].option);
    sampling_subnetwork* with = subnetwork(graph, cases[i].method, 1, settings);
    sampling_subnetwork* without = subnetwork(graph, cases[i].method, 1, cases[i].others);
    check_idle(with, "", cases[i].idle);
    check_idle(without, "", "");
    const size_t rows = sampling_subnetwork_rows(with);
    const int same =
        rows == sampling_subnetwork_rows(without) &&
        memcmp(sampling_subnetwork_nodes(with), sampling_subnetwork_nodes(without), rows * sizeof(int64_t)) == 0;
    assert_int_equal(same, *cases[i].idle != 0);
    sampling_subnetwork_free(with), sampling_subnetwork_free(without);
  }
  sampling_graph_free(graph);
}

TEST(a_budget_is_not_idle_for_a_callback) {
  static crawl calls = {.private_node = -1};
  sampling_graph* graph = crawled_graph(&calls, hub_network(200), 1);
  sampling_subnetwork* sample = subnetwork(graph, "random_walk", 1, "n=30 budget=1000");
  check_idle(sample, "", "");
  sampling_subnetwork_free(sample), sampling_graph_free(graph);
}

TEST(a_sample_with_no_estimator_has_no_use_for_the_options_of_one) {
  sampling_graph* graph = stored_graph(edges_of(3, "0-1"));
  for (int dead_end = 0; dead_end < 2; ++dead_end) {
    sampling_subnetwork* sample = subnetwork(graph, "random_walk", 1, dead_end ? "n=30 seeds=2" : "n=30 seeds=0");
    check_idle(sample, "level=0.9 first_wave=5", dead_end ? "level first_wave" : "");
    sampling_subnetwork_free(sample);
  }
  sampling_graph_free(graph);
}

RUN_TESTS(CASE(an_option_is_reported_just_when_the_sample_is_the_same_without_it),
          CASE(a_budget_is_not_idle_for_a_callback), CASE(a_sample_with_no_estimator_has_no_use_for_the_options_of_one))
