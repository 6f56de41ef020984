#include "support/graphs.h"

enum { kNodes = 4000, kRuns = 600 };

/* Late nodes have few edges, so a crawl under-represents them. */
static double is_late(int64_t node) { return node >= kNodes / 2; }

static sampling_summary* estimate_late(const sampling_subnetwork* sample, const char* statistic, const char* settings) {
  const int of_edges = strncmp(statistic, "edge", 4) == 0;
  const size_t n = of_edges ? sampling_subnetwork_edge_count(sample) : sampling_subnetwork_rows(sample);
  const int64_t* ends = sampling_subnetwork_edges(sample);
  double* y = doubles(n);
  for (size_t i = 0; i < n; ++i) {
    y[i] =
        of_edges ? fmax(is_late(ends[2 * i]), is_late(ends[2 * i + 1])) : is_late(sampling_subnetwork_nodes(sample)[i]);
  }
  sampling_summary* summary = NULL;
  OK(sampling_subnetwork_estimate, sample, statistic, n, y, options(settings), &summary);
  free(y);
  return summary;
}

TEST(intervals_cover_at_about_their_nominal_rate) {
  /* Each node brings three edges, and the first three bring one each. */
  static const struct {
    const char *method, *settings, *statistic, *estimate;
    double truth;
  } cases[] = {
      {"nodes", "n=300", "proportion", "", 0.5},
      {"nodes", "n=1000", "edge_total", "", 6000},
      {"nodes", "probability=0.1 edge_set=star", "edge_total", "", 6000},
      {"edges", "n=400", "total", "", 2000},
      {"edges", "n=400", "edge_mean", "", 6000.0 / (3 * kNodes - 6)},
      {"snowball", "seed_count=80 waves=1", "total", "", 2000},
      {"snowball", "seed_probability=0.02 waves=1", "mean", "", 0.5},
      {"random_walk", "n=2000", "proportion", "", 0.5},
      {"random_walk", "n=2000 seed_count=4 jump_weight=3", "mean", "first_wave=10", 0.5},
      {"metropolis_walk", "n=5000", "proportion", "", 0.5},
      {"respondent_driven", "n=500 replacement=1", "proportion", "", 0.5},
      {"respondent_driven", "n=300 coupons=2", "proportion", "first_wave=1", 0.5},
  };
  sampling_graph* graph = stored_graph(hub_network(kNodes));
  for (size_t i = 0; i < COUNT(cases); ++i) {
    double covered = 0;
    for (uint64_t seed = 0; seed < kRuns; ++seed) {
      sampling_subnetwork* sample = subnetwork(graph, cases[i].method, seed, cases[i].settings);
      sampling_summary* summary = estimate_late(sample, cases[i].statistic, cases[i].estimate);
      covered += cell(summary, 0, "ci_low") <= cases[i].truth && cases[i].truth <= cell(summary, 0, "ci_high");
      sampling_summary_free(summary);
      sampling_subnetwork_free(sample);
    }
    print_message("%s %s: %.3f\n", cases[i].method, cases[i].settings, covered / kRuns);
    NEAR(covered / kRuns, 0.95, 4 * sqrt(0.95 * 0.05 / kRuns));
  }
  sampling_graph_free(graph);
}

TEST(the_population_size_removes_most_of_the_bias_of_a_large_sample) {
  sampling_graph* graph = stored_graph(hub_network(kNodes));
  double bias[2] = {0};
  for (uint64_t seed = 0; seed < 200; ++seed) {
    sampling_subnetwork* sample = subnetwork(graph, "respondent_driven", seed, "n=1000");
    for (size_t known = 0; known < 2; ++known) {
      sampling_summary* summary = estimate_late(sample, "mean", known ? "population_size=4000" : "");
      bias[known] += cell(summary, 0, "estimate") - 0.5;
      sampling_summary_free(summary);
    }
    sampling_subnetwork_free(sample);
  }
  NEAR(bias[1], 0, bias[0] / 2);
  sampling_graph_free(graph);
}

TEST(a_recorded_sample_is_weighted_by_inverse_degree) {
  /* Three trees of equal weight with the means 1, 1/2 and 0, so the error is that of a mean of three. */
  const int64_t recruiters[] = {-1, -1, 1, -1, 3, 3, 4}, degrees[] = {1, 2, 2, 2, 4, 4, 9};
  const double y[] = {1, 1, 0, 0, 0, 0, NAN};
  sampling_subnetwork* sample = NULL;
  sampling_summary* summary = NULL;
  OK(sampling_subnetwork_from_recruitment, 7, recruiters, degrees, &sample);
  OK(sampling_subnetwork_estimate, sample, "mean", 7, y, NULL, &summary);
  NEAR(cell(summary, 0, "estimate"), 0.5, 1e-15);
  NEAR(cell(summary, 0, "se"), 0.5 / sqrt(3), 1e-15);
  NEAR(cell(summary, 0, "df"), 2, 1e-12);
  NEAR(cell(summary, 0, "n"), 6, 0);
  sampling_summary_free(summary);
  OK(sampling_subnetwork_estimate, sample, "mean", 7, y, options("population_size=7"), &summary);
  NEAR(cell(summary, 0, "estimate"), 2.0 / 6, 1e-15);
  sampling_summary_free(summary);
  OK(sampling_subnetwork_estimate, sample, "mean", 7, y, options("population_size=1e12"), &summary);
  NEAR(cell(summary, 0, "estimate"), 0.5, 1e-10);
  sampling_summary_free(summary);
  FAILS(SAMPLING_INVALID_ARGUMENT, "multiply by their number", sampling_subnetwork_estimate, sample, "total", 7, y,
        NULL, &summary);
  FAILS(SAMPLING_INVALID_ARGUMENT, "has 7 rows", sampling_subnetwork_estimate, sample, "mean", 6, y, NULL, &summary);
  FAILS(SAMPLING_INVALID_ARGUMENT, "y is NULL", sampling_subnetwork_estimate, sample, "mean", 7, NULL, NULL, &summary);
  sampling_subnetwork_free(sample);
}

TEST(a_sample_without_known_chances_gets_no_interval) {
  static const char* const cases[][3] = {
      {"snowball", "seeds=3999 waves=1", "not drawn at random"},
      {"snowball", "seed_count=5 waves=2", "one whole wave"},
      {"snowball", "seed_count=5 waves=1 referrals=2", "one whole wave"},
      {"forest_fire", "n=100", "forest fire"},
      {"random_walk", "n=100 restart_probability=0.1", "restarts"},
  };
  sampling_graph* graph = stored_graph(hub_network(kNodes));
  for (size_t i = 0; i < COUNT(cases); ++i) {
    sampling_subnetwork* sample = subnetwork(graph, cases[i][0], 1, cases[i][1]);
    sampling_summary* summary = estimate_late(sample, "mean", "");
    HAS_WARNING(summary, "not_probability_sample");
    WARNS(summary, cases[i][2]);
    assert_true(isnan(cell(summary, 0, "se")) && isnan(cell(summary, 0, "ci_low")) &&
                isnan(cell(summary, 0, "ci_high")));
    static double weights[kNodes];
    FAILS(SAMPLING_BAD_DESIGN, cases[i][2], sampling_subnetwork_weights, sample, sampling_subnetwork_rows(sample),
          weights);
    sampling_summary_free(summary);
    sampling_subnetwork_free(sample);
  }
  sampling_graph_free(graph);
}

TEST(what_a_sample_cannot_reach_or_tell_is_reported) {
  static const char* const cases[][3] = {
      {"edges", "n=3", "undercoverage"},
      {"random_walk", "seeds=0 n=50", "disconnected_graph"},
      {"random_walk", "seeds=5 n=50", "not_probability_sample"},
      {"respondent_driven", "seeds=0,3 n=5", "few_seeds"},
      {"respondent_driven", "seeds=0,3 n=5", "depleted_population"},
      {"respondent_driven", "seeds=0,3 n=6", "frontier_exhausted"},
      {"nodes", "n=3", "undefined_interval"},
  };
  sampling_graph* graph = stored_graph(edges_of(6, "0-1 1-2 0-2 3-4"));
  for (size_t i = 0; i < COUNT(cases); ++i) {
    sampling_subnetwork* sample = subnetwork(graph, cases[i][0], 1, cases[i][1]);
    double y[50];
    for (size_t row = 0; row < COUNT(y); ++row) y[row] = i + 1 < COUNT(cases) ? (double)row : 7;
    sampling_summary* summary = NULL;
    OK(sampling_subnetwork_estimate, sample, "mean", sampling_subnetwork_rows(sample), y, NULL, &summary);
    HAS_WARNING(summary, cases[i][2]);
    sampling_summary_free(summary);
    sampling_subnetwork_free(sample);
  }
  sampling_graph_free(graph);
}

TEST(a_total_of_something_never_seen_has_no_interval) {
  sampling_graph* graph = stored_graph(hub_network(50));
  sampling_subnetwork* sample = subnetwork(graph, "nodes", 1, "n=10");
  sampling_summary* summary = estimate_late(sample, "total", "");
  NEAR(cell(summary, 0, "ci_high"), NAN, 0);
  WARNS_ABOUT(summary, "undefined_interval", "row 0 total");
  sampling_summary_free(summary);
  sampling_subnetwork_free(sample);
  sampling_graph_free(graph);
}

/* Cliques of 4 and 8, where each node of the first knows two of the second. A walk between them is a Markov chain of
 * two states. With chances p and q of crossing, n times the variance of its share of time in either is this. */
static double variance_of_share(double p, double q) { return p * q * (2 - p - q) / pow(p + q, 3); }

TEST(the_errors_of_walks_equal_their_exact_values) {
  enum { kSteps = 2000000 };
  static edge_list cliques = {.nodes = 12};
  for (int64_t a = 0; a < 12; ++a) {
    for (int64_t b = a + 1; b < 12; ++b) {
      if (a < 4 && b >= 4 && b % 4 != a) continue;
      cliques.from[cliques.edges] = a, cliques.to[cliques.edges++] = b;
    }
  }
  /* The degrees are 5 and 8, and their mean is 7. The share of the small clique is a third. */
  const double slope = 7 * (2.0 / 3 / 5 + 1.0 / 3 / 8);
  const struct {
    const char *method, *settings;
    double variance;
  } cases[] = {{"random_walk", "n=2000000", slope * slope * variance_of_share(2.0 / 5, 1.0 / 8)},
               {"metropolis_walk", "n=2000000 seed_count=4", variance_of_share(2.0 / 8, 1.0 / 8)}};
  sampling_graph* graph = stored_graph(&cliques);
  double* y = doubles(kSteps);
  for (size_t i = 0; i < COUNT(cases); ++i) {
    sampling_subnetwork* sample = subnetwork(graph, cases[i].method, 1, cases[i].settings);
    sampling_summary* summary = NULL;
    for (size_t row = 0; row < kSteps; ++row) y[row] = sampling_subnetwork_nodes(sample)[row] < 4;
    OK(sampling_subnetwork_estimate, sample, "mean", kSteps, y, NULL, &summary);
    CLOSE(cell(summary, 0, "se"), sqrt(cases[i].variance / kSteps), 0.012);
    NEAR(cell(summary, 0, "estimate"), 1.0 / 3, 4 * cell(summary, 0, "se"));
    sampling_summary_free(summary), sampling_subnetwork_free(sample);
  }
  free(y);
  sampling_graph_free(graph);
}

TEST(an_edge_total_that_cannot_be_given_names_the_option_to_change) {
  static const char* const cases[] = {"n=10 edge_set=followed", "n=1"};
  sampling_graph* graph = stored_graph(hub_network(50));
  for (size_t i = 0; i < COUNT(cases); ++i) {
    sampling_subnetwork* sample = subnetwork(graph, "nodes", 1, cases[i]);
    sampling_summary* summary = NULL;
    FAILS(i == 0 ? SAMPLING_INVALID_ARGUMENT : SAMPLING_BAD_DESIGN, "\"edge_set\"", sampling_subnetwork_estimate,
          sample, "edge_total", 0, NULL, NULL, &summary);
    sampling_subnetwork_free(sample);
  }
  sampling_graph_free(graph);
}

TEST(rows_without_a_value_give_no_degrees_of_freedom) {
  static const char* const methods[] = {"nodes", "random_walk", "metropolis_walk"};
  sampling_graph* graph = stored_graph(hub_network(kNodes));
  for (size_t m = 0; m < COUNT(methods); ++m) {
    sampling_subnetwork* sample = subnetwork(graph, methods[m], 1, "n=1000");
    sampling_summary* summary = NULL;
    double y[1000];
    for (size_t row = 0; row < COUNT(y); ++row) y[row] = row % 100 == 0 ? sin((double)row) : NAN;
    OK(sampling_subnetwork_estimate, sample, "mean", COUNT(y), y, NULL, &summary);
    BETWEEN(cell(summary, 0, "df"), 1, 10);
    HAS_WARNING_IF(summary, "low_ess", m > 0);
    sampling_summary_free(summary), sampling_subnetwork_free(sample);
  }
  sampling_graph_free(graph);
}

/* Each walker stays in the triangle where it starts, so the mean of 2,000 has the error of as many coins. */
TEST(many_short_walkers_have_the_error_of_their_seeds) {
  enum { kWalkers = 2000, kRows = 15 * kWalkers, kCorners = 4800 };
  static edge_list triangles = {.nodes = kCorners, .edges = kCorners};
  static double y[kRows];
  for (int64_t node = 0; node < kCorners; ++node)
    triangles.from[node] = node, triangles.to[node] = node - node % 3 + (node + 1) % 3;
  sampling_graph* graph = stored_graph(&triangles);
  sampling_subnetwork* sample = subnetwork(graph, "random_walk", 1, "n=30000 seed_count=2000");
  for (size_t row = 0; row < kRows; ++row) y[row] = sampling_subnetwork_nodes(sample)[row] < kCorners / 2;
  sampling_summary* summary = NULL;
  OK(sampling_subnetwork_estimate, sample, "mean", kRows, y, NULL, &summary);
  CLOSE(cell(summary, 0, "se"), sqrt(0.25 / kWalkers), 0.005);
  CLOSE(cell(summary, 0, "df"), kWalkers - 1, 1e-9);
  sampling_summary_free(summary);
  for (int enough = 0; enough < 2; ++enough) {
    OK(sampling_subnetwork_estimate, sample, "mean", kRows, y, options(enough ? "first_wave=8" : "first_wave=7"),
       &summary);
    HAS_WARNING_IF(summary, "short_walks", !enough);
    sampling_summary_free(summary);
  }
  sampling_subnetwork_free(sample);

  sample = subnetwork(graph, "random_walk", 1, "n=30000 seed_count=20");
  for (size_t row = 0; row < kRows; ++row) y[row] = sampling_subnetwork_nodes(sample)[row] < kCorners / 2;
  OK(sampling_subnetwork_estimate, sample, "mean", kRows, y, NULL, &summary);
  HAS_WARNING(summary, "low_ess");
  sampling_summary_free(summary), sampling_subnetwork_free(sample), sampling_graph_free(graph);
}

TEST(an_estimate_and_its_error_scale_with_values_of_any_size) {
  static const char* const cases[][3] = {{"nodes", "n=50", "total"},
                                         {"edges", "n=50", "edge_mean"},
                                         {"snowball", "seed_count=20 waves=1", "mean"},
                                         {"random_walk", "n=500", "mean"},
                                         {"metropolis_walk", "n=500 seed_count=20", "mean"},
                                         {"respondent_driven", "n=100", "mean"}};
  static const char* const columns[] = {"estimate", "se", "ci_low", "ci_high"};
  static const double scales[] = {1e-300, 1e-170, 1e170, 1e303};
  sampling_graph* graph = stored_graph(hub_network(kNodes));
  for (size_t i = 0; i < COUNT(cases); ++i) {
    sampling_subnetwork* sample = subnetwork(graph, cases[i][0], 1, cases[i][1]);
    const size_t n = (i == 1 ? sampling_subnetwork_edge_count : sampling_subnetwork_rows)(sample);
    double* y = doubles(n);
    sampling_summary *plain = NULL, *scaled = NULL;
    for (size_t k = 0; k < n; ++k) y[k] = 2 + sin((double)(k * k));
    OK(sampling_subnetwork_estimate, sample, cases[i][2], n, y, NULL, &plain);
    assert_true(cell(plain, 0, "se") > 0);
    for (size_t s = 0; s < COUNT(scales); ++s) {
      for (size_t k = 0; k < n; ++k) y[k] = scales[s] * (2 + sin((double)(k * k)));
      OK(sampling_subnetwork_estimate, sample, cases[i][2], n, y, NULL, &scaled);
      for (size_t c = 0; c < COUNT(columns); ++c)
        CLOSE(cell(scaled, 0, columns[c]) / scales[s], cell(plain, 0, columns[c]), 1e-10);
      CLOSE(cell(scaled, 0, "df"), cell(plain, 0, "df"), 1e-10);
      sampling_summary_free(scaled);
    }
    free(y), sampling_summary_free(plain), sampling_subnetwork_free(sample);
  }
  sampling_graph_free(graph);
}

RUN_TESTS(CASE(an_estimate_and_its_error_scale_with_values_of_any_size),
          CASE(a_total_of_something_never_seen_has_no_interval), CASE(intervals_cover_at_about_their_nominal_rate),
          CASE(the_population_size_removes_most_of_the_bias_of_a_large_sample),
          CASE(a_recorded_sample_is_weighted_by_inverse_degree), CASE(a_sample_without_known_chances_gets_no_interval),
          CASE(what_a_sample_cannot_reach_or_tell_is_reported), CASE(the_errors_of_walks_equal_their_exact_values),
          CASE(an_edge_total_that_cannot_be_given_names_the_option_to_change),
          CASE(rows_without_a_value_give_no_degrees_of_freedom), CASE(many_short_walkers_have_the_error_of_their_seeds))
