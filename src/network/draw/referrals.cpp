// Samples that grow breadth first, as members refer their neighbours: snowball, forest fire and respondent-driven.
#include <array>
#include <cmath>
#include <optional>
#include <utility>

#include "core/paced.hpp"
#include "network/draw/starts.hpp"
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
  Referrals(const Rules& rules, Starts seeds, const Graph& graph) : rules_(rules), seeds_(std::move(seeds)) {
    sparks_.restart(graph.node_count().value_or(0));
    require_room_for_seeds();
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
    seeds_.prepare(work);
    require_room_for_seeds();
    while (invited_ || sample.rows() < rules_.size) {
      work.pulse(ShardedMap::kWork);
      const bool has_members_to_ask = expanded_ < sample.rows();
      if (invited_) {
        admit(*invited_, work);
      } else if (next_seed_ < seeds_.size() && (rules_.burn == 0 || !has_members_to_ask)) {
        invite(seeds_.at(next_seed_, work), -1, rules_.seeds_given);
        ++next_seed_;
      } else if (turn_) {
        offer(*turn_, work);
      } else if (has_members_to_ask) {
        if (static_cast<size_t>(sample.waves[expanded_]) >= rules_.waves) return Ending::waves;
        begin_turn(work);
      } else if (wants_spark(sample)) {
        invite(sparks_.next(work.rng), -1, false);
      } else {
        return Ending::frontier;
      }
    }
    return Ending::size;
  }

 private:
  enum Standing : uint32_t { refused, member, stranger = ShardedMap::kAbsent };

  // Kept until it is recorded, in case the query for it fails.
  struct Invitation {
    Node node;
    int64_t recruiter;
    bool is_required;
    uint32_t standing;
  };

  // One member's referrals. They are made in random order unless all will be considered.
  struct Turn {
    std::span<const Node> candidates;
    size_t offers;
    size_t room;  // for strangers
    size_t tries;
    bool in_order;
    size_t tried = 0;
  };

  // A fire takes its seeds one at a time, whenever it has gone out.
  void require_room_for_seeds() const {
    if (rules_.burn == 0 && seeds_.size() > rules_.size)
      refuse_option("n", "is ", rules_.size, ", below the ", seeds_.size(), " seeds.");
  }

  void invite(Node node, int64_t recruiter, bool is_required) {
    invited_ = {node, recruiter, is_required, known_.find(node)};
  }

  void admit(Invitation& invitation, Fieldwork& work) {
    NetworkSample& sample = work.sample;
    const Node node = invitation.node;
    const auto above = static_cast<size_t>(invitation.recruiter);
    const bool is_recruit = invitation.recruiter >= 0;
    if (invitation.standing == stranger) {
      sample.make_room(1, work.pulse);
      if (invitation.is_required) work.require(node);
      const Standing standing = work.ask(node) ? member : refused;
      if (!rules_.with_replacement) known_.find_or_add(node, standing);
      invitation.standing = standing;
      if (standing == member) sample.add(node, invitation.recruiter, is_recruit ? sample.waves[above] + 1 : 0);
      sample.unlisted += standing == refused;
    }
    if (is_recruit && invitation.standing == member && !rules_.with_replacement)
      sample.edges.follow(work.graph, {sample.nodes[above], node}, work.pulse);
    invited_.reset();
    work.report();
  }

  // A fire starts again at a random node. Other methods need one only if every random seed was private.
  bool wants_spark(const NetworkSample& sample) const {
    return !sparks_.done() && (rules_.burn > 0 || (sample.rows() == 0 && sample.unlisted > 0));
  }

  void begin_turn(Fieldwork& work) {
    const auto candidates = referral_ ? chosen_by_member(work) : work.graph.neighbors(work.sample.nodes[expanded_]);
    order_.restart(candidates.size());
    size_t offers = rules_.offers;
    if (rules_.burn > 0) offers = static_cast<size_t>(std::log(work.rng.uniform()) / std::log(rules_.burn));
    const size_t room = rules_.size - work.sample.rows();
    turn_ = {.candidates = candidates,
             .offers = offers,
             .room = room,
             .tries = rules_.with_replacement && !candidates.empty() ? offers : candidates.size(),
             .in_order = offers >= candidates.size() && room >= candidates.size()};
  }

  // Considers one more candidate, or ends the turn.
  void offer(Turn& turn, Fieldwork& work) {
    if (turn.tried == turn.tries || turn.offers == 0 || turn.room == 0) {
      turn_.reset();
      ++expanded_;
      return;
    }
    const Node candidate = turn.candidates[rules_.with_replacement ? work.rng.below(turn.candidates.size())
                                           : turn.in_order         ? turn.tried
                                                                   : order_.next(work.rng)];
    ++turn.tried;
    const bool is_stranger = !known_.contains(candidate);
    if (rules_.only_strangers && !is_stranger) return;
    --turn.offers;
    if (rules_.uptake < 1 && work.rng.uniform() >= rules_.uptake) return;
    turn.room -= is_stranger;
    invite(candidate, static_cast<int64_t>(expanded_), false);
  }

  // The answer is kept, so that the member is not asked again if something else fails.
  std::span<const Node> chosen_by_member(Fieldwork& work) {
    if (answered_ > expanded_) return chosen_;
    const std::span<const Node> neighbors = work.graph.neighbors(work.sample.nodes[expanded_]);
    std::vector<int64_t> ids = paced_vector(neighbors.size(), work.pulse, int64_t{0});
    paced_for(ids.size(), work.pulse, [&](size_t i) { ids[i] = work.graph.id(neighbors[i]); });
    std::vector<uint8_t> refer(neighbors.size());
    chosen_.clear();
    chosen_.reserve(neighbors.size());
    work.job.pulse();  // a member who refers no one makes no row, however long the choice takes
    if (!ids.empty())
      require_success(referral_(work.sample.ids[expanded_], work.sample.waves[expanded_], ids, refer), "referral");
    for (size_t i = 0; i < neighbors.size(); ++i) {
      if (refer[i]) chosen_.push_back(neighbors[i]);
    }
    answered_ = expanded_ + 1;
    return chosen_;
  }

  Rules rules_;
  Referral referral_;
  Starts seeds_;
  size_t next_seed_ = 0;
  LazyShuffle sparks_;
  ShardedMap known_;  // the standing of all who were invited, unless they can be invited again
  std::optional<Invitation> invited_;
  size_t expanded_ = 0;  // the members whose turns are over
  std::optional<Turn> turn_;
  LazyShuffle order_;
  size_t answered_ = 0;
  std::vector<Node> chosen_;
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

Starts snowball_seeds(Graph& graph, const Settings& settings, Rng& rng) {
  if (!settings.has("seed_probability")) return Starts::of_seeds(graph, settings, rng);
  if (settings.has("seeds")) refuse_option("seeds", "is given along with \"seed_probability\". Give one or the other.");
  return {first_stage(settings, "seed_count", "seed_probability", known_nodes(graph, "random seeds"), "node"), rng};
}

std::unique_ptr<Explorer> snowball(NetworkSample& sample, const Settings& settings, Rng& rng) {
  Graph& graph = *sample.graph;
  Rules rules = limits_of(settings);
  rules.offers = limit_of(settings, "referrals");
  Starts seeds = snowball_seeds(graph, settings, rng);
  if (settings.has("seeds")) {
    sample.basis.reason = "its seeds were not drawn at random";
  } else if (rules.waves != 1 || rules.size != kUnlimited || rules.offers != kUnlimited || rules.uptake < 1) {
    sample.basis.reason = "a snowball's inclusion probabilities are known only for one whole wave";
  } else if (graph.directed() && !graph.stored()) {
    sample.basis.reason = "a crawl of a directed graph cannot see who could have referred a node";
  } else {
    sample.basis.kind = Basis::Kind::one_wave;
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
  return std::make_unique<Referrals>(rules, Starts::of_seeds(*sample.graph, settings, rng), *sample.graph);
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
  Starts seeds = Starts::of_seeds(*sample.graph, settings, rng);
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
