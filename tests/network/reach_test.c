/* What a crawl can tell of how much it has in reach: warnings on bad cases, and silence on their easy twins. */
#include "support/graphs.h"

enum { kRuns = 50 };

typedef struct {
  double warned;          /* the share of runs with the code */
  double missed_unwarned; /* and of those that miss the mean with no warning of any kind */
} shares;

static int has_code(const sampling_summary* summary, const char* code) {
  for (size_t i = 0; i < sampling_summary_warnings(summary); ++i) {
    if (strcmp(sampling_summary_warning_code(summary, i), code) == 0) return 1;
  }
  return 0;
}

/* Values are standard normal, and higher by 1 from node `first` on. */
static shares simulate(const sampling_graph* graph, size_t first, size_t nodes, const char* method,
                       const char* settings, const char* code) {
  double* y = doubles(nodes);
  double truth = 0;
  sampling_rng* rng = new_rng(3);
  OK(sampling_rng_fill_normal, rng, nodes, y);
  for (size_t node = 0; node < nodes; ++node) truth += (y[node] += node >= first) / (double)nodes;
  shares result = {0, 0};
  for (uint64_t seed = 0; seed < kRuns; ++seed) {
    sampling_subnetwork* sample = subnetwork(graph, method, seed, settings);
    sampling_summary* summary = mean_over(sample, y, "");
    const int covers = cell(summary, 0, "ci_low") <= truth && truth <= cell(summary, 0, "ci_high");
    result.warned += has_code(summary, code) / (double)kRuns;
    result.missed_unwarned += (!covers && sampling_summary_warnings(summary) == 0) / (double)kRuns;
    sampling_summary_free(summary), sampling_subnetwork_free(sample);
  }
  print_message("%s %s: %.2f warn, %.2f miss unwarned\n", method, settings, result.warned, result.missed_unwarned);
  free(y), sampling_rng_free(rng);
  return result;
}

#define TEN_SEEDS "seeds=1,20,30,40,50,60,70,80,90,100"

TEST(a_crawl_that_keeps_to_one_community_does_not_miss_unwarned) {
  static const struct {
    size_t first, nodes;
    int crawled;
    const char *method, *settings;
  } cases[] = {
      {1000, 2000, 0, "random_walk", "n=2000"},
      {1000, 2000, 1, "random_walk", "n=2000"},
      {1000, 2000, 0, "metropolis_walk", "n=2000"},
      {1000, 2000, 0, "random_walk", "n=300"},
      {1000, 2000, 0, "random_walk", "n=2000 " TEN_SEEDS},
      {1000, 2000, 0, "random_walk", "n=2000 jump_weight=0.001"},
      {2500, 5000, 0, "random_walk", "n=50"},
      {1600, 2000, 0, "random_walk", "n=2000"},
      {1900, 2000, 0, "random_walk", "n=2000"},
      {2500, 5000, 0, "respondent_driven", "n=250 replacement=1 " TEN_SEEDS},
      {1000, 2000, 0, "respondent_driven", "n=60 " TEN_SEEDS},
      {2000, 5000, 1, "respondent_driven", "n=250 " TEN_SEEDS},
  };
  static crawl crawler;
  for (size_t i = 0; i < COUNT(cases); ++i) {
    const edge_list* list = two_communities(cases[i].first, cases[i].nodes);
    sampling_graph* graph = cases[i].crawled ? crawled_graph(&crawler, list, 1) : stored_graph(list);
    const shares result =
        simulate(graph, cases[i].first, cases[i].nodes, cases[i].method, cases[i].settings, "limited_reach");
    BETWEEN(result.missed_unwarned, 0, 0.1);
    BETWEEN(result.warned, 0.5, 1.01);
    sampling_graph_free(graph);
  }
}

TEST(a_crawl_with_the_whole_graph_in_reach_is_not_doubted) {
  static const char* const cases[][2] = {
      {"random_walk", "n=100"},       {"random_walk", "n=2000"},
      {"metropolis_walk", "n=2000"},  {"random_walk", "n=2000 seed_count=25"},
      {"respondent_driven", "n=250"}, {"respondent_driven", "n=500 replacement=1"},
  };
  for (int hubs = 0; hubs < 2; ++hubs) {
    const size_t nodes = hubs ? 5000 : 2000;
    sampling_graph* graph = stored_graph(hubs ? hub_network(nodes) : two_communities(nodes, nodes));
    for (size_t i = 0; i < COUNT(cases); ++i)
      BETWEEN(simulate(graph, nodes, nodes, cases[i][0], cases[i][1], "limited_reach").warned, 0, 0.05);
    sampling_graph_free(graph);
  }
  sampling_graph* graph = stored_graph(two_communities(1000, 2000));
  BETWEEN(simulate(graph, 1000, 2000, "random_walk", "n=2000 jump_weight=10", "limited_reach").warned, 0, 0.05);
  sampling_graph_free(graph);
}

/* So long a walk is thinned, which must not leave only one side of a graph that has two. */
TEST(a_long_walk_is_judged_as_a_short_one_is) {
  static const double y[8] = {1, 2, 3, 4, 5, 6, 7, 8};
  for (int apart = 0; apart < 2; ++apart) {
    sampling_graph* graph = stored_graph(edges_of(apart ? 8 : 4, "0-1 1-2 2-3 3-0"));
    sampling_subnetwork* sample = subnetwork(graph, "random_walk", 1, "n=131072 seeds=0");
    sampling_summary* summary = mean_over(sample, y, "");
    HAS_WARNING_IF(summary, "limited_reach", apart);
    if (apart) WARNS(summary, "as if the graph had 4 nodes, but it has at least 8");
    sampling_summary_free(summary), sampling_subnetwork_free(sample), sampling_graph_free(graph);
  }
}

TEST(a_crawl_that_has_used_up_a_component_knows_that_there_are_others) {
  static const double y[6] = {1, 2, 3, 4, 5, 6};
  static const struct {
    const char *edges, *settings;
    int closed, warns;
  } cases[] = {{"0-1 1-2 0-2 3-4 4-5", "n=200 seeds=0", 1, 1},
               {"0-1 1-2 0-2 3-4 4-5", "n=200 seeds=0,3", 0, 1},
               {"0-1 1-2 2-3 3-4 4-5", "n=200 seeds=0,3", 1, 0},
               {"0-1 1-2 2-3 3-4 4-5", "n=4 seeds=0,5", 0, 0}};
  static crawl crawler;
  for (size_t i = 0; i < COUNT(cases); ++i) {
    sampling_graph* graph = crawled_graph(&crawler, edges_of(6, cases[i].edges), cases[i].closed);
    sampling_subnetwork* sample = subnetwork(graph, "random_walk", 1, cases[i].settings);
    sampling_summary* summary = mean_over(sample, y, "");
    HAS_WARNING_IF(summary, "disconnected_graph", cases[i].warns);
    sampling_summary_free(summary), sampling_subnetwork_free(sample), sampling_graph_free(graph);
  }
}

TEST(edges_between_members_show_a_large_sampling_fraction_in_a_graph_of_unknown_size) {
  static const struct {
    const char* settings;
    double least, most;
  } cases[] = {{"n=1000 " TEN_SEEDS, 0.95, 1.01},
               {"n=1000 seeds=3000", 0.95, 1.01},
               {"n=80 " TEN_SEEDS, 0, 0.05},
               {"n=80 seeds=3000", 0, 0.05}};
  static crawl crawler;
  for (int hubs = 0; hubs < 2; ++hubs) {
    sampling_graph* graph = crawled_graph(&crawler, hubs ? hub_network(4000) : two_communities(4000, 4000), 0);
    for (size_t i = 0; i < COUNT(cases); ++i) {
      const shares result = simulate(graph, 4000, 4000, "respondent_driven", cases[i].settings, "depleted_population");
      BETWEEN(result.warned, cases[i].least, cases[i].most);
    }
    sampling_graph_free(graph);
  }
}

TEST(falling_degrees_show_a_large_sampling_fraction_in_a_sample_from_the_field) {
  static const struct {
    const char *drawn, *estimated;
    double least, most;
  } cases[] = {{"n=1000", "", 0.9, 1},
               {"n=1000", "population_size=4000", 0, 0},
               {"n=1000 replacement=1", "", 0, 0.1},
               {"n=60", "", 0, 0.1}};
  static double y[1000];
  for (size_t row = 0; row < COUNT(y); ++row) y[row] = (double)(row % 3);
  sampling_graph* graph = stored_graph(hub_network(4000));
  for (size_t i = 0; i < COUNT(cases); ++i) {
    double warned = 0;
    for (uint64_t seed = 0; seed < 200; ++seed) {
      sampling_subnetwork *drawn = subnetwork(graph, "respondent_driven", seed, cases[i].drawn), *recorded = NULL;
      OK(sampling_subnetwork_from_recruitment, sampling_subnetwork_rows(drawn), sampling_subnetwork_recruiters(drawn),
         sampling_subnetwork_degrees(drawn), &recorded);
      sampling_summary* summary = mean_over(recorded, y, cases[i].estimated);
      warned += has_code(summary, "depleted_population");
      sampling_summary_free(summary), sampling_subnetwork_free(recorded), sampling_subnetwork_free(drawn);
    }
    print_message("%s %s: %.3f warn\n", cases[i].drawn, cases[i].estimated, warned / 200);
    BETWEEN(warned / 200, cases[i].least, cases[i].most);
  }
  sampling_graph_free(graph);
}

RUN_TESTS(CASE(a_crawl_that_keeps_to_one_community_does_not_miss_unwarned),
          CASE(a_crawl_with_the_whole_graph_in_reach_is_not_doubted), CASE(a_long_walk_is_judged_as_a_short_one_is),
          CASE(a_crawl_that_has_used_up_a_component_knows_that_there_are_others),
          CASE(edges_between_members_show_a_large_sampling_fraction_in_a_graph_of_unknown_size),
          CASE(falling_degrees_show_a_large_sampling_fraction_in_a_sample_from_the_field))
