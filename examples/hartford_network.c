/* Following ties leads to the well connected, so the plain mean degree of a crawl is too high. Weights undo that. */
#include <math.h>

#include "check.h"

static const int64_t ties[][2] = {
#include "hartford_network.inc"
};
enum { kTies = sizeof ties / sizeof ties[0], kMostRows = 2000 };

static void crawl(const sampling_graph* graph, const char* method, int64_t size, double truth) {
  sampling_options* options = NULL;
  sampling_subnetwork* sample = NULL;
  sampling_summary* summary = NULL;
  check(sampling_options_new(&options, &error));
  sampling_options_set_int(options, "n", size);
  check(sampling_subnetwork_new(graph, method, 1, options, &sample, &error));
  check(sampling_subnetwork_run(sample, &error));

  const size_t rows = sampling_subnetwork_rows(sample);
  double degrees[kMostRows];
  double naive = 0;
  for (size_t row = 0; row < rows; ++row) {
    degrees[row] = (double)sampling_subnetwork_degrees(sample)[row];
    naive += degrees[row] / (double)rows;
  }
  check(sampling_subnetwork_estimate(sample, "mean", rows, degrees, NULL, &summary, &error));

  const double low = *sampling_summary_column(summary, "ci_low");
  const double high = *sampling_summary_column(summary, "ci_high");
  printf("%-18s %5.2f", method, naive);
  if (!isnan(low)) {
    printf("  %9.2f  %.2f to %.2f  %s", *sampling_summary_column(summary, "estimate"), low, high,
           low <= truth && truth <= high ? "covers" : "misses");
  }
  putchar('\n');
  for (size_t i = 0; i < sampling_summary_warnings(summary); ++i)
    printf("  %s\n", sampling_summary_warning(summary, i));

  sampling_summary_free(summary);
  sampling_subnetwork_free(sample);
  sampling_options_free(options);
}

int main(void) {
  int64_t from[kTies];
  int64_t to[kTies];
  for (size_t i = 0; i < kTies; ++i) from[i] = ties[i][0], to[i] = ties[i][1];
  sampling_graph* graph = NULL;
  double people = 0;
  check(sampling_graph_new(kTies, from, to, 0, NULL, NULL, &graph, &error));
  check(sampling_graph_get(graph, "nodes", &people, &error));

  const double truth = 2.0 * kTies / people;
  printf("Among %.0f people the true mean degree is %.2f.\n\n", people, truth);
  puts("method             naive  corrected  95% interval");
  crawl(graph, "random_walk", kMostRows, truth);
  crawl(graph, "forest_fire", 60, truth);
  crawl(graph, "snowball", 60, truth);
  sampling_graph_free(graph);
  return 0;
}
