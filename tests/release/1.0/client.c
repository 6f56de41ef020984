/* A program written against release 1.0. It opens the files that it wrote with that release, when given "write". */
#include <math.h>
#include <sampling/sampling.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static sampling_error* error;
static int writing;

static void require(int holds, int line) {
  if (holds) return;
  fprintf(stderr, "Line %d does not hold. %s\n", line, error ? sampling_error_message(error) : "");
  exit(EXIT_FAILURE);
}

#define REQUIRE(condition) require(condition, __LINE__)
#define CALL(function, ...) REQUIRE(function(__VA_ARGS__, &error) == SAMPLING_OK)

/* Loads `object` from the file, having saved it there if this run is the one that writes. */
#define THROUGH_FILE(kind, object, path)                                                                    \
  do {                                                                                                      \
    sampling_bytes* bytes = NULL;                                                                           \
    CALL(sampling_##kind##_serialize, object, &bytes);                                                      \
    if (writing) CALL(sampling_bytes_save, bytes, path);                                                    \
    sampling_bytes_free(bytes);                                                                             \
    sampling_##kind##_free(object);                                                                         \
    CALL(sampling_bytes_load, path, &bytes);                                                                \
    CALL(sampling_##kind##_deserialize, sampling_bytes_size(bytes), sampling_bytes_data(bytes), &(object)); \
    sampling_bytes_free(bytes);                                                                             \
  } while (0)

static double cell(const sampling_summary* summary, size_t row, const char* column) {
  double value = 0;
  CALL(sampling_summary_get, summary, row, column, &value);
  return value;
}

static int covers(const sampling_summary* summary, size_t row, const char* value, const char* se, double truth) {
  return fabs(cell(summary, row, value) - truth) < 4.5 * cell(summary, row, se) && cell(summary, row, se) < 0.15;
}

static sampling_options* one_option(const char* key, int64_t value) {
  static sampling_options* options;
  sampling_options_free(options);
  CALL(sampling_options_new, &options);
  sampling_options_set_int(options, key, value);
  return options;
}

/* Two standard normals with a correlation of 0.8, and a standard exponential. */
static int density(size_t dim, const double* x, double* gradient, double* log_density, void* user) {
  (void)dim, (void)user;
  gradient[0] = (0.8 * x[1] - x[0]) / 0.36;
  gradient[1] = (0.8 * x[0] - x[1]) / 0.36;
  gradient[2] = -1;
  *log_density = (x[0] * gradient[0] + x[1] * gradient[1]) / 2 - x[2];
  return 0;
}

static int conditional(size_t dim, const double* x, size_t coordinate, double* mean, double* sd, void* user) {
  (void)dim, (void)user;
  *mean = 0.8 * x[1 - coordinate];
  *sd = 0.6;
  return 0;
}

static sampling_mcmc* new_sampler(const char* method) {
  sampling_target* target = NULL;
  sampling_mcmc* mcmc = NULL;
  CALL(sampling_target_new, 3, NULL, &target);
  sampling_target_set_gradient(target, density);
  CALL(sampling_target_set_bounds, target, 2, 0, INFINITY);
  CALL(sampling_target_set_name, target, 2, "wait");
  CALL(sampling_target_add_normal_conditional, target, 1, NULL, conditional, NULL);
  CALL(sampling_target_add_block, target, 1, (int64_t[]){1}, "nuts", NULL);
  sampling_options* options = one_option("chains", 2);
  sampling_options_set_int(options, "warmup", 300);
  CALL(sampling_mcmc_new, target, method, 7, options, &mcmc);
  sampling_target_free(target);
  return mcmc;
}

/* The draws that a checkpoint holds are those that were stored beside it. */
static void compare_held_draws(sampling_mcmc* mcmc, const char* method) {
  char path[64];
  snprintf(path, sizeof path, "%s.draws", method);
  sampling_draws *held = NULL, *stored = NULL;
  CALL(sampling_mcmc_take, mcmc, &held);
  CALL(sampling_draws_with_values, held, 10, 3, sampling_draws_values(held), ((const char*[]){"a", "b", "c"}), &stored);
  THROUGH_FILE(draws, stored, path);
  REQUIRE(sampling_draws_chains(stored) == 2 && sampling_draws_count(stored) == 5);
  REQUIRE(strcmp(sampling_draws_name(held, 2), "wait") == 0 && strcmp(sampling_draws_name(stored, 2), "c") == 0);
  for (size_t i = 0; i < 10; ++i) {
    const double* x = sampling_draws_values(stored) + 3 * i;
    double gradient[3], log_density = 0;
    density(3, x, gradient, &log_density, NULL);
    REQUIRE(fabs(sampling_draws_statistic(stored, "log_density")[i] - log_density) < 1e-12);
    for (size_t j = 0; j < 3; ++j) REQUIRE(sampling_draws_values(held)[3 * i + j] == x[j]);
  }
  sampling_draws_free(held), sampling_draws_free(stored);
}

static void resume(const char* method, int iteration) {
  char path[64];
  snprintf(path, sizeof path, "%s_%d.checkpoint", method, iteration);
  sampling_mcmc* mcmc = new_sampler(method);
  if (writing) CALL(sampling_mcmc_run_to, mcmc, (uint64_t)iteration);
  if (writing) CALL(sampling_mcmc_save, mcmc, path);
  CALL(sampling_mcmc_load, mcmc, path, NULL);
  double iterations = 0;
  CALL(sampling_mcmc_get, mcmc, 1, "iterations", 1, &iterations, NULL);
  REQUIRE(iterations == iteration);
  if (iteration > 300) compare_held_draws(mcmc, method);

  sampling_draws* draws = NULL;
  sampling_summary* summary = NULL;
  CALL(sampling_mcmc_run, mcmc, 20000);
  CALL(sampling_mcmc_take, mcmc, &draws);
  CALL(sampling_draws_summarize, draws, NULL, &summary);
  for (size_t i = 0; i < 3; ++i)
    REQUIRE(covers(summary, i, "mean", "mcse_mean", i == 2) && covers(summary, i, "sd", "mcse_sd", 1));
  sampling_summary_free(summary), sampling_draws_free(draws), sampling_mcmc_free(mcmc);
}

static void weighted_draws(void) {
  sampling_draws *plain = NULL, *weighted = NULL;
  sampling_summary* summary = NULL;
  CALL(sampling_draws_from_array, 1, 3, 1, (double[]){1, 2, 6}, &plain);
  CALL(sampling_draws_with_log_weights, plain, 3, (double[]){log(3), 0, -INFINITY}, &weighted);
  THROUGH_FILE(draws, weighted, "weighted.draws");
  CALL(sampling_draws_summarize, weighted, NULL, &summary);
  REQUIRE(fabs(cell(summary, 0, "mean") - 1.25) < 1e-14);
  sampling_summary_free(summary), sampling_draws_free(plain), sampling_draws_free(weighted);
}

static void offer(sampling_reservoir* reservoir, int weighted, int64_t first, int64_t end) {
  for (int64_t id = first; id < end; ++id) {
    const double value = (double)(id + 1);
    CALL(sampling_reservoir_add, reservoir, 1, NULL, weighted ? &value : NULL, &(int64_t){id % 2}, &value, NULL);
  }
}

/* A stored reservoir goes on to the sample of the whole stream. */
static void reservoir(const char* method, const char* path) {
  sampling_reservoir* each[2] = {NULL, NULL};
  int64_t ids[2][10];
  double values[10];
  for (int i = 0; i < 2; ++i) {
    CALL(sampling_reservoir_new, method, 5, 7, one_option("dim", 1), &each[i]);
    offer(each[i], method[0] == 'w', 0, 60);
    if (i == 1) THROUGH_FILE(reservoir, each[i], path);
    offer(each[i], method[0] == 'w', 60, 80);
    CALL(sampling_reservoir_read, each[i], 10, ids[i], NULL, NULL, values);
    REQUIRE(sampling_reservoir_seen(each[i]) == 80);
    sampling_reservoir_free(each[i]);
  }
  for (int k = 0; k < 10; ++k) REQUIRE(ids[0][k] == ids[1][k] && values[k] == (double)(ids[0][k] + 1));
}

static void moments(void) {
  sampling_moments* running = NULL;
  double covariance[4];
  CALL(sampling_moments_new, 2, one_option("covariance", 1), &running);
  CALL(sampling_moments_add, running, 2, 2, (double[]){1, 2, 2, 6});
  THROUGH_FILE(moments, running, "pairs.moments");
  CALL(sampling_moments_add, running, 1, 2, (double[]){3, 1});
  CALL(sampling_moments_covariance, running, 2, covariance);
  REQUIRE(fabs(covariance[0] - 1) + fabs(covariance[1] + 0.5) + fabs(covariance[3] - 7) < 1e-14);
  sampling_moments_free(running);
}

/* Of the rows 0 to 999, each with the value row / 1000. */
static void survey(sampling_rng* rng) {
  sampling_frame* frame = NULL;
  sampling_selection* selection = NULL;
  sampling_design* design = NULL;
  sampling_summary* summary = NULL;
  CALL(sampling_frame_new, 1000, &frame);
  CALL(sampling_frame_add_stage, frame, "simple", 0, NULL, NULL, NULL, one_option("n", 100));
  CALL(sampling_frame_select, frame, rng, &selection);
  CALL(sampling_selection_design, selection, &design);
  double y[100];
  for (size_t i = 0; i < 100; ++i) y[i] = (double)sampling_selection_indices(selection)[i] / 1000;
  CALL(sampling_design_estimate, design, "mean", 100, y, NULL, NULL, NULL, &summary);
  REQUIRE(covers(summary, 0, "estimate", "se", 0.4995) && strcmp(sampling_summary_row_name(summary, 0), "mean") == 0);
  sampling_summary_free(summary);
  CALL(sampling_bootstrap_values, "median", 100, y, NULL, 7, NULL, &summary, NULL);
  REQUIRE(covers(summary, 0, "estimate", "se", 0.4995));
  sampling_summary_free(summary), sampling_design_free(design);
  sampling_selection_free(selection), sampling_frame_free(frame);
}

static int squares(size_t n, size_t dim, const double* points, size_t outputs, double* values, void* user) {
  (void)dim, (void)outputs, (void)user;
  for (size_t i = 0; i < n; ++i) values[i] = points[i] * points[i];
  return 0;
}

static void expectation(void) {
  sampling_distribution* gamma = NULL;
  sampling_summary* summary = NULL;
  REQUIRE(sampling_distribution_new("gamma", 2, (double[]){-2, 1}, &gamma, NULL) == SAMPLING_INVALID_ARGUMENT);
  CALL(sampling_distribution_new, "gamma", 2, (double[]){2, 1}, &gamma);
  CALL(sampling_expectation, gamma, 1, squares, NULL, 7, NULL, &summary);
  REQUIRE(covers(summary, 0, "estimate", "se", 6));
  sampling_summary_free(summary), sampling_distribution_free(gamma);
}

/* On the path from 0 to 3. */
static void network(const char* method, const char* key, int64_t value, const char* ending) {
  sampling_graph* graph = NULL;
  sampling_subnetwork* sample = NULL;
  CALL(sampling_graph_new, 3, (int64_t[]){0, 1, 2}, (int64_t[]){1, 2, 3}, 0, NULL, one_option("directed", 1), &graph);
  sampling_options* options = one_option(key, value);
  if (strcmp(method, "nodes") != 0) sampling_options_set_int(options, "seeds", 0);
  CALL(sampling_subnetwork_new, graph, method, 7, options, &sample);
  REQUIRE(strcmp(sampling_subnetwork_ending(sample), "unfinished") == 0);
  CALL(sampling_subnetwork_run, sample);
  REQUIRE(strcmp(sampling_subnetwork_ending(sample), ending) == 0);
  sampling_subnetwork_free(sample), sampling_graph_free(graph);
}

static int next_node(int64_t node, sampling_neighbors* neighbors, void* user) {
  (void)user;
  sampling_neighbors_add(neighbors, 1, &(int64_t){node + 1});
  return 0;
}

/* Along an endless path, with two queries a run. */
static void crawl(void) {
  sampling_graph* graph = NULL;
  sampling_subnetwork* sample = NULL;
  CALL(sampling_graph_from_callback, next_node, NULL, 0, NULL, one_option("directed", 1), &graph);
  sampling_options* options = one_option("budget", 2);
  sampling_options_set_int(options, "seeds", 0);
  sampling_options_set_int(options, "n", 3);
  CALL(sampling_subnetwork_new, graph, "snowball", 7, options, &sample);
  CALL(sampling_subnetwork_run, sample);
  REQUIRE(strcmp(sampling_subnetwork_ending(sample), "budget") == 0 && sampling_subnetwork_rows(sample) == 2);
  CALL(sampling_subnetwork_run, sample);
  REQUIRE(strcmp(sampling_subnetwork_ending(sample), "n") == 0 && sampling_subnetwork_nodes(sample)[2] == 2);
  sampling_subnetwork_free(sample), sampling_graph_free(graph);
}

int main(int argc, char** argv) {
  writing = argc > 1 && strcmp(argv[1], "write") == 0;
  REQUIRE(strncmp(sampling_version(), "1.", 2) == 0);
  static const char* const methods[] = {"nuts", "hmc", "mala", "metropolis", "slice", "gibbs"};
  for (size_t i = 0; i < sizeof methods / sizeof *methods; ++i) {
    resume(methods[i], 120);
    resume(methods[i], 305);
  }
  weighted_draws();
  reservoir("simple", "simple.reservoir");
  reservoir("weighted", "weighted.reservoir");
  moments();

  sampling_rng* rng = NULL;
  CALL(sampling_rng_new, 1, 0, &rng);
  REQUIRE(sampling_rng_bits(rng) == UINT64_C(0x802c8aa18d199e67));
  survey(rng);
  sampling_rng_free(rng);
  expectation();
  network("nodes", "n", 2, "complete");
  network("snowball", "n", 2, "n");
  network("snowball", "waves", 1, "waves");
  network("snowball", "n", 9, "frontier_exhausted");
  network("random_walk", "n", 9, "dead_end");
  crawl();
  return 0;
}
