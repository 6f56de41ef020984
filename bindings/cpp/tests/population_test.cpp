// Surveys, streams and networks.
#include <numeric>
#include <set>

#include "check.hpp"

namespace {

Design stratified() {
  Design design({10, 10, 10, 25, 25});
  design.add_stage({1, 1, 1, 2, 2});
  return design;
}

Reals incomes() { return {3, 5, 4, 8, 2}; }

// The variance of their total: 30^2 x 1 / 3 + 50^2 x 18 / 2.
constexpr double kVariance = 22800;

void estimates_give_the_bits_of_c() {
  const Summary mean = stratified().estimate("mean", incomes());
  CHECK(matches_reference("estimate", mean.column("estimate")) && matches_reference("se", mean.column("se")));
}

void a_design_estimates_ratios_and_domains() {
  const Design design = stratified();
  NEAR(design.estimate("total", incomes()).get(0, "se"), std::sqrt(kVariance));
  NEAR(design.estimate("ratio", incomes(), Reals(5, 2), {}).get(0, "estimate"), 370.0 / 160);
  NEAR(design.estimate("total", incomes(), {}, {7, 7, 7, 3, 3}).column("estimate"), {250, 120});
  REFUSES(invalid_argument, "x has length 2", design.estimate("ratio", incomes(), {1, 2}, {}));
  REFUSES(invalid_argument, "domains has length 0", design.estimate("total", incomes(), {}, Ints()));
  REFUSES(invalid_argument, "5 rows", design.estimate("total", {1, 2}));
  REFUSES(invalid_argument, "clusters has length 1", Design({1, 1}).add_stage(std::nullopt, {1}));
  REFUSES(bad_design, "", Design({1, 1}).add_stage({1, 2}).estimate("total", {1, 2}));
}

void two_of_four_have_the_textbook_variance() {
  const double se = std::sqrt(16 * 0.5 * 2 / 2);  // N^2 (1 - f) s^2 / n
  NEAR(Design({2, 2}).add_stage({}, {}, {4, 4}).estimate("total", {1, 3}).get(0, "se"), se);
  const Reals joint = pps_sampford_joint({0.5, 0.5, 0.5, 0.5}, {0, 3});
  NEAR(joint, {0.5, 1.0 / 6, 1.0 / 6, 0.5});
  NEAR(Design({2, 2}).set_joint_probabilities("sen_yates_grundy", joint).estimate("total", {1, 3}).get(0, "se"), se);
  REFUSES(invalid_argument, "needs 4", Design({2, 2}).set_joint_probabilities("sen_yates_grundy", {0.5, 0.5}));
}

void replicates_lie_one_after_another() {
  Design design = stratified();
  design.make_replicates("jackknife", 0);
  CHECK(design.replicates() == 5);
  NEAR(design.estimate("total", incomes()).get(0, "se"), std::sqrt(kVariance));
  Design given({1, 1, 1});
  given.set_replicates("other", {1, 2, 3, 4, 5, 6}, {{"scale", 0.25}});
  NEAR(given.replicate(1).weights, {4, 5, 6});
  NEAR(given.replicate(1).scale, 0.25);
  REFUSES(invalid_argument, "multiple of 3", given.set_replicates("brr", {1, 2, 3, 4}));
}

void calibration_meets_the_controls_and_spares_a_copy() {
  const Design original = stratified();
  Design design = original;
  NEAR(design.calibrate("poststratify", Controls(5).add_margin({1, 1, 1, 2, 2}, {2, 1}, {10, 60})).weights(),
       {20, 20, 20, 5, 5});
  design = original;
  design.calibrate("linear", Controls(5).add_total({}, 100).add_total(incomes(), 450));
  NEAR(design.estimate("mean", incomes()).get(0, "estimate"), 4.5);
  NEAR(original.weights(), {10, 10, 10, 25, 25});
  REFUSES(invalid_argument, "totals has length 1", Controls(2).add_margin({1, 2}, {1, 2}, {10}));
}

void a_selection_carries_its_design() {
  Rng rng(1);
  const Selection selection = Frame(6).add_stage("simple", {{"stratum_n", 2}}, {0, 0, 0, 0, 1, 1}).select(rng);
  CHECK(selection.rows() == 4 && selection.indices()[2] == 4 && selection.indices()[3] == 5);
  NEAR(selection.probabilities(), {0.5, 0.5, 1, 1});
  NEAR(selection.design().weights(), {2, 2, 1, 1});
  REFUSES(invalid_argument, "sizes has length 2", Frame(6).add_stage("poisson", {{"n", 2}}, {}, {}, {1, 2}));
}

void indices_follow_their_methods() {
  Rng rng(1);
  CHECK(select_sorted(rng, 5, 5) == Ints{0, 1, 2, 3, 4});
  CHECK(select_with_replacement(rng, 1, 3) == Ints{0, 0, 0});
  const Ints spaced = select_systematic(rng, 100, 4);
  CHECK(spaced[1] - spaced[0] == 25 && spaced[3] - spaced[0] == 75);
  CHECK(select_weighted_with_replacement(rng, {0, 0, 1}, 2) == Ints{2, 2});
  CHECK(select_weighted_successive(rng, {1, 0, 1e12}, 2) == Ints{2, 0});
  NEAR(pps_probabilities({1, 3, 100}, 2), {0.25, 0.75, 1});
}

void any_items_are_shuffled_alike() {
  std::vector<int> numbers(20);
  std::iota(numbers.begin(), numbers.end(), 0);
  Texts texts(numbers.size());
  std::transform(numbers.begin(), numbers.end(), texts.begin(), [](int number) { return std::to_string(number); });
  Rng rng(1);
  Rng twin = rng;
  shuffle(rng, numbers);
  shuffle(twin, texts);
  CHECK(!std::is_sorted(numbers.begin(), numbers.end()) && std::set(numbers.begin(), numbers.end()).size() == 20);
  for (std::size_t i = 0; i < texts.size(); ++i) CHECK(texts[i] == std::to_string(numbers[i]));
}

void plans_follow_the_formulas() {
  CHECK(allocate("proportional", {100, 300}, {}, 8) == Ints{2, 6});
  CHECK(allocate("neyman", {100, 100}, {3, 1}, 8) == Ints{6, 2});
  const Plan plan = Plan::from_strata({100}, {}, {2});
  NEAR(plan.compare(10).get("simple", "variance"), 0.9 * 4 / 10);
  NEAR(plan.sample_size(1.96 * 0.6).get("simple", "n"), 10);
  NEAR(Plan::from_population({1, 3, 5, 7}, {0, 0, 1, 1}).decompose().get("strata", "between_share"), 0.8);
  NEAR(assess_estimates({1, 3}, 1).get(0, "mse"), 2);
  REFUSES(invalid_argument, "sds has length 1", Plan::from_strata({1, 2}, {}, {2}));
}

void moments_merge_and_are_stored() {
  Moments first(2, {{"covariance", true}});
  Moments second = Moments::deserialize(first.serialize());
  first.add({1, 10, 2, 30, 3, 20});
  second.merge(first);
  NEAR(second.summarize().column("mean"), {2, 20});
  NEAR(second.covariance(), {1, 5, 5, 100});
  REFUSES(invalid_argument, "multiple of 2", first.add({1, 2, 3}));
  REFUSES(invalid_state, "own argument", first.merge(first));
}

void a_reservoir_keeps_values_with_their_items() {
  Reservoir first("simple", 5, 1, {{"dim", 2}});
  CHECK(first.add(3, {30, 10, 20}, {}, {1, 1, 2}, {3, -3, 1, -1, 2, -2}) == Ints{0, 1, 2});
  Reservoir second("simple", 5, 1, {{"dim", 2}});
  CHECK(second.merge(Reservoir::deserialize(first.serialize())).size() == 3);
  const ReservoirItems items = first.read();
  CHECK(items.ids == Ints{10, 20, 30} && items.slots == Ints{1, 2, 0} && items.strata == Ints{1, 2, 1});
  NEAR(second.read().values, {1, -1, 2, -2, 3, -3});
  REFUSES(invalid_argument, "values has length 3", first.add(2, {}, {}, {}, {1, 2, 3}));

  Reservoir small("simple", 4, 1);
  small.add(100);
  CHECK(small.rows() == 4 && small.seen() == 100 && small.dim() == 0);
  NEAR(small.design().weights(), Reals(4, 25));
  CHECK(Reservoir("weighted", 1, 1).add(2, {}, {0, 1}) == Ints{-1, 0});
  const Ints undirected = edge_ids({1, 2}, {2, 1});
  const Ints directed = edge_ids({1, 2}, {2, 1}, true);
  CHECK(undirected[0] == undirected[1] && directed[0] != directed[1]);
}

void a_census_of_a_graph_is_exact() {
  const Graph path({1, 2}, {2, 3}, {}, {9});
  NEAR(path.get("isolated"), 1);
  Subnetwork sample(path, "nodes", 1, {{"n", 4}});
  sample.run();
  CHECK(sample.ending() == "complete" && sample.edge_count() == 2);
  NEAR(sample.weights(), Reals(4, 1));
  NEAR(sample.estimate("total", {}).get(0, "estimate"), 4);
  NEAR(sample.estimate("edge_total", {}).get(0, "estimate"), 2);
  NEAR(sample.estimate("edge_mean", {1, 2}).get(0, "estimate"), 1.5);
  REFUSES(invalid_argument, "", sample.estimate("total", Reals()));
  REFUSES(invalid_argument, "to has length 1", Graph({1, 2}, {2}));
  // Weights of 1 / degree.
  NEAR(Subnetwork::from_recruitment({-1, 0, 0}, {1, 2, 2}).estimate("mean", {4, 0, 0}).get(0, "estimate"), 2);
}

void a_snowball_crawls_where_it_is_referred() {
  const Graph line = Graph::from_callback([](std::int64_t node) -> std::optional<Ints> {
    if (node == 3) return std::nullopt;
    return Ints{node - 1, node + 1};
  });
  Subnetwork sample(line, "snowball", 1, {{"seeds", {0}}, {"waves", 9}});
  sample.set_referral(
      [](std::int64_t node, std::int64_t, Span<const std::int64_t> neighbors, Span<std::uint8_t> refer) {
        for (std::size_t i = 0; i < neighbors.size(); ++i) refer[i] = neighbors[i] > node;
      });
  sample.run();
  CHECK(sample.nodes() == Ints{0, 1, 2} && sample.waves() == Ints{0, 1, 2});
  CHECK(sample.degrees() == Ints{2, 2, 2} && sample.recruiters() == Ints{-1, 0, 1});
  CHECK(sample.edges().at(1).from == 1 && sample.edges().at(1).to == 2);
}

}  // namespace

RUN_TESTS(CASE(estimates_give_the_bits_of_c), CASE(a_design_estimates_ratios_and_domains),
          CASE(two_of_four_have_the_textbook_variance), CASE(replicates_lie_one_after_another),
          CASE(calibration_meets_the_controls_and_spares_a_copy), CASE(a_selection_carries_its_design),
          CASE(indices_follow_their_methods), CASE(any_items_are_shuffled_alike), CASE(plans_follow_the_formulas),
          CASE(moments_merge_and_are_stored), CASE(a_reservoir_keeps_values_with_their_items),
          CASE(a_census_of_a_graph_is_exact), CASE(a_snowball_crawls_where_it_is_referred))
