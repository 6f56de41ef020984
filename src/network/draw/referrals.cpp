// Samples that grow breadth first, as members refer their neighbours: snowball, forest fire and respondent-driven.
#include <array>
#include <cmath>
#include <utility>

#include "network/draw/method.hpp"
#include "network/lazy_shuffle.hpp"

namespace sampling {
namespace {

constexpr size_t kUnlimited = SIZE_MAX;

struct Rules {
  size_t size = kUnlimited;
  size_t waves = kUnlimited;
  size_t offers = kUnlimited;   // for each member, to neighbours chosen at random
  double uptake = 1;            // the chance that an offer is taken up
  double burn = 0;              // if positive, the offers are geometric with this chance of one more
  bool only_strangers = false;  // whether members are passed over in making offers
  bool with_replacement = false;
  bool seeds_given = false;  // by the caller, who must be told of one that cannot be listed
};

class Referrals final : public Explorer {
 public:
  Referrals(const Rules& rules, std::vector<Node> seeds, const Graph& graph) : rules_(rules), seeds_(std::move(seeds)) {
    sparks_.restart(graph.node_count().value_or(0));
    if (rules.burn > 0) return;
    if (seeds_.size() > rules.size) refuse_option("n", "is ", rules.size, ", below the ", seeds_.size(), " seeds.");
    for (const Node seed : std::exchange(seeds_, {})) invite(seed, -1, true);
  }

  void set_referral(const Referral& referral, Basis& basis) override {
    if (rules_.only_strangers || rules_.with_replacement) Explorer::set_referral(referral, basis);
    if (rules_.offers != kUnlimited || rules_.uptake < 1) {
      fail(SAMPLING_INVALID_OPTION, "A referral callback leaves no use for \"referrals\" or \"referral_probability\".");
    }
    Basis judged{.reason = "its members chose whom to refer"};
    referral_ = referral;
    basis = std::move(judged);
  }

  Ending run(Fieldwork& work) override {
    NetworkSample& sample = work.sample;
    while (sample.rows() < rules_.size) {
      if (admitted_ < invited_.size()) {
        admit(work);
      } else if (expanded_ < sample.rows()) {
        if (static_cast<size_t>(sample.waves[expanded_]) >= rules_.waves) return Ending::waves;
        atomically(work.rng, [&] { expand(work); });
      } else if (next_seed_ < seeds_.size() || wants_spark(sample)) {
        atomically(work.rng, [&] { relight(work.rng); });
      } else {
        return Ending::frontier;
      }
    }
    return Ending::size;
  }

 private:
  struct Invitation {
    Node node;
    int64_t recruiter;
    bool is_seed;
  };

  void invite(Node node, int64_t recruiter, bool is_seed = false) {
    if (rules_.with_replacement || known_.insert(node)) invited_.push_back({node, recruiter, is_seed});
  }

  void make_room(size_t invitations) {
    known_.make_room(invitations);
    sampling::make_room(invited_, invitations);
  }

  void admit(Fieldwork& work) {
    const auto [node, recruiter, is_seed] = invited_[admitted_];
    work.sample.make_room(1);
    if (is_seed && rules_.seeds_given) work.require(node);
    const bool listed = work.ask(node);
    ++admitted_;
    if (!listed) {
      ++work.sample.unlisted;
      return;
    }
    work.sample.add(node, recruiter, recruiter < 0 ? 0 : work.sample.waves[static_cast<size_t>(recruiter)] + 1);
    work.job.advance();
  }

  // Other methods need one only if every random seed was private.
  bool wants_spark(const NetworkSample& sample) const {
    return !sparks_.done() && (rules_.burn > 0 || (sample.rows() == 0 && sample.unlisted > 0));
  }

  // A fire that has gone out starts again at the next seed, and after those at a random node.
  void relight(Rng& rng) {
    make_room(1);
    const bool is_seed = next_seed_ < seeds_.size();
    invite(is_seed ? seeds_[next_seed_++] : sparks_.next(rng), -1, is_seed);
  }

  void expand(Fieldwork& work) {
    NetworkSample& sample = work.sample;
    const Node member = sample.nodes[expanded_];
    name(referral_ ? chosen_by_member(work) : work.graph.neighbors(member), rules_.size - sample.rows(), work.rng);
    make_room(named_.size());
    sampling::make_room(sample.followed, named_.size());
    for (const Node neighbor : named_) {
      if (!rules_.with_replacement) sample.followed.push_back({member, neighbor});
      invite(neighbor, static_cast<int64_t>(expanded_));
    }
    ++expanded_;
  }

  // The answer is kept, so that the member is not asked again if something else fails.
  std::span<const Node> chosen_by_member(const Fieldwork& work) {
    if (answered_ > expanded_) return chosen_;
    const std::span<const Node> neighbors = work.graph.neighbors(work.sample.nodes[expanded_]);
    std::vector<int64_t> ids(neighbors.size());
    std::ranges::transform(neighbors, ids.begin(), [&](Node node) { return work.graph.id(node); });
    std::vector<uint8_t> refer(neighbors.size());
    chosen_.clear();
    chosen_.reserve(neighbors.size());
    if (!ids.empty())
      require_success(referral_(work.sample.ids[expanded_], work.sample.waves[expanded_], ids, refer), "referral");
    for (size_t i = 0; i < neighbors.size(); ++i) {
      if (refer[i]) chosen_.push_back(neighbors[i]);
    }
    answered_ = expanded_ + 1;
    return chosen_;
  }

  // Fills `named_` with the referrals that are taken up, until `room` of them are new. They are taken in random order
  // unless all will be considered.
  void name(std::span<const Node> candidates, size_t room, Rng& rng) {
    size_t offers = rules_.offers;
    if (rules_.burn > 0) offers = static_cast<size_t>(std::log(rng.uniform()) / std::log(rules_.burn));
    const bool in_order = offers >= candidates.size() && room >= candidates.size();
    order_.restart(candidates.size());
    named_.clear();
    const size_t tries = rules_.with_replacement && !candidates.empty() ? offers : candidates.size();
    for (size_t i = 0; i < tries && offers > 0 && room > 0; ++i) {
      const Node candidate = candidates[rules_.with_replacement ? rng.below(candidates.size())
                                        : in_order              ? i
                                                                : order_.next(rng)];
      const bool stranger = !known_.contains(candidate);
      if (rules_.only_strangers && !stranger) continue;
      --offers;
      if (rules_.uptake < 1 && rng.uniform() >= rules_.uptake) continue;
      named_.push_back(candidate);
      room -= stranger;
    }
  }

  Rules rules_;
  Referral referral_;
  std::vector<Node> seeds_;  // that are held back
  size_t next_seed_ = 0;
  LazyShuffle sparks_;
  FlatMap known_;  // all who were ever invited
  std::vector<Invitation> invited_;
  size_t admitted_ = 0;
  size_t expanded_ = 0;
  size_t answered_ = 0;
  std::vector<Node> chosen_;
  std::vector<Node> named_;
  LazyShuffle order_;
};

size_t limit_of(const Settings& settings, std::string_view name) {
  return settings.has(name) ? settings.count(name) : kUnlimited;
}

Rules limits_of(const Settings& settings) {
  if (!settings.has("n") && !settings.has("waves")) {
    fail(SAMPLING_INVALID_OPTION, "Give the option \"n\" or \"waves\", or both, to say where the sample ends.");
  }
  return {.size = limit_of(settings, "n"),
          .waves = limit_of(settings, "waves"),
          .uptake = settings.real("referral_probability"),
          .seeds_given = settings.has("seeds")};
}

// `offers` is the option that says how many neighbours a member refers.
void warn_if_none_refer(const Settings& settings, std::string_view offers, const Rules& rules, size_t seeds,
                        NetworkSample& sample) {
  // A random seed that the callback cannot list leaves room for a referral.
  const bool seeds_all_join = rules.seeds_given || sample.graph->stored();
  if (rules.waves == 0) {
    warn_if_given(settings, {offers, "referral_probability"}, "\"waves\" is 0", sample.idle_options);
  } else if (seeds == rules.size && seeds_all_join) {
    warn_if_given(settings, {offers, "referral_probability", "waves"}, "the seeds alone make up \"n\"",
                  sample.idle_options);
  } else if (rules.uptake == 0) {
    warn_if_given(settings, {offers}, "\"referral_probability\" is 0", sample.idle_options);
  }
}

std::unique_ptr<Explorer> snowball(NetworkSample& sample, const Settings& settings, Rng& rng) {
  Graph& graph = *sample.graph;
  Rules rules = limits_of(settings);
  rules.offers = limit_of(settings, "referrals");
  FirstStage stage;
  std::vector<Node> seeds;
  if (settings.has("seed_probability")) {
    if (settings.has("seeds"))
      refuse_option("seeds", "is given along with \"seed_probability\". Give one or the other.");
    stage = first_stage(settings, "seed_count", "seed_probability", known_nodes(graph, "random seeds"), "node");
    seeds = draw_nodes(stage, rng);
  } else {
    seeds = seeds_of(graph, settings, rng);
    stage = {graph.node_count().value_or(0), seeds.size()};
  }

  if (settings.has("seeds")) {
    sample.basis.reason = "its seeds were not drawn at random";
  } else if (rules.waves != 1 || rules.size != kUnlimited || rules.offers != kUnlimited || rules.uptake < 1) {
    sample.basis.reason = "a snowball's inclusion probabilities are known only for one whole wave";
  } else if (graph.directed() && !graph.stored()) {
    sample.basis.reason = "a crawl of a directed graph cannot see who could have referred a node";
  } else {
    sample.basis = {.kind = Basis::Kind::one_wave, .first = stage};
  }
  warn_if_none_refer(settings, "referrals", rules, seeds.size(), sample);
  return std::make_unique<Referrals>(rules, std::move(seeds), graph);
}

// Leskovec and Faloutsos (2006), doi:10.1145/1150402.1150479.
std::unique_ptr<Explorer> forest_fire(NetworkSample& sample, const Settings& settings, Rng& rng) {
  if (!settings.has("n")) fail(SAMPLING_INVALID_OPTION, "Give the option \"n\", to say where the sample ends.");
  const Rules rules{.size = settings.count("n"),
                    .burn = settings.real("burn_probability"),
                    .only_strangers = true,
                    .seeds_given = settings.has("seeds")};
  if (rules.size == 1) warn_if_given(settings, {"burn_probability"}, "\"n\" is 1", sample.idle_options);
  sample.basis.reason = "a forest fire has no known inclusion probabilities";
  return std::make_unique<Referrals>(rules, seeds_of(*sample.graph, settings, rng), *sample.graph);
}

// Heckathorn (1997).
std::unique_ptr<Explorer> respondent_driven(NetworkSample& sample, const Settings& settings, Rng& rng) {
  Rules rules = limits_of(settings);
  rules.offers = settings.count("coupons");
  sample.revisits = rules.with_replacement = settings.flag("replacement");
  rules.only_strangers = !rules.with_replacement;
  if (rules.with_replacement && !settings.has("n"))
    refuse_option("replacement", "needs \"n\", or the sample could grow without limit.");
  if (sample.graph->directed()) {
    sample.basis.reason = "in a directed graph a node's degree does not give its chance";
  } else {
    sample.basis.kind = Basis::Kind::referrals;
  }
  std::vector<Node> seeds = seeds_of(*sample.graph, settings, rng);
  warn_if_none_refer(settings, "coupons", rules, seeds.size(), sample);
  return std::make_unique<Referrals>(rules, std::move(seeds), *sample.graph);
}

constexpr Option kSize =
    count_option("n", kNaN, 1, "The most nodes, seeds included. It must be given unless \"waves\" is.");
constexpr Option kWaves = count_option("waves", kNaN, 0, "The most waves after the seeds.");
constexpr Option kUptake = chance_option("referral_probability", 1, "The chance that a referral is taken up.");

constexpr std::array kSnowballOptions{
    kSeedsOption,
    kRandomSeedsOption,
    chance_option("seed_probability", kNaN, "In place of either, the positive chance that each node is a seed."),
    kSize,
    kWaves,
    count_option("referrals", kNaN, 1,
                 "How many neighbors each member names at random, members or not. The default is all."),
    kUptake,
};

constexpr std::array kFireOptions{
    kSeedsOption,
    kRandomSeedsOption,
    count_option("n", kNaN, 1, "The most nodes, seeds included. It must be given."),
    Option{.name = "burn_probability",
           .type = OptionType::real,
           .fallback = 0.7,
           .low = 0,
           .high = 1,
           .open = true,
           .help = "For p, a node burns a geometric number of its unburnt neighbors, of mean p / (1 - p)."},
};

constexpr std::array kRespondentOptions{
    kSeedsOption,
    count_option("seed_count", 10, 1, kRandomSeedsOption.help),
    kSize,
    kWaves,
    count_option("coupons", 3, 1,
                 "How many neighbors each member invites, at random among those not yet in the sample."),
    kUptake,
    flag_option("replacement", false,
                "Whether each coupon goes to any neighbor, so that a node can be recruited again."),
};

constexpr std::array<NetworkMethod, 3> kReferralMethods{{{"snowball", kSnowballOptions, snowball},
                                                         {"forest_fire", kFireOptions, forest_fire},
                                                         {"respondent_driven", kRespondentOptions, respondent_driven}}};

}  // namespace

std::span<const NetworkMethod> referral_methods() { return kReferralMethods; }

}  // namespace sampling
