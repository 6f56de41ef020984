#include "network/edge_list.hpp"

#include <utility>

#include "core/paced.hpp"
#include "network/sample.hpp"
#include "network/stored_graph.hpp"

namespace sampling {

void EdgeList::add(int64_t from, int64_t to, Pulse& pulse) {
  paced_reserve(ids_, 2, pulse);
  ids_.push_back(from);
  ids_.push_back(to);
}

void EdgeList::follow(const Graph& graph, Edge edge, Pulse& pulse) {
  std::vector<int64_t>& ids = choice == EdgeChoice::followed ? ids_ : reordered_;
  paced_reserve(ids, 2, pulse);
  if (!followed_.insert(key_of(edge, graph.directed()))) return;
  ids.insert(ids.end(), {graph.id(edge.from), graph.id(edge.to)});
  ++followed_count_;
}

void EdgeList::put_followed_first(Graph& graph, Pulse& pulse) {
  if (reordered_.empty()) return;
  paced_reserve(reordered_, ids_.size() - reordered_.size(), pulse);
  for (size_t& at = ids_reordered_; at < ids_.size(); at += 2) {
    pulse(ShardedMap::kWork);
    const auto from = graph.find(ids_[at]);
    const auto to = graph.find(ids_[at + 1]);
    if (from && to && followed_.contains(key_of({*from, *to}, graph.directed()))) continue;
    reordered_.insert(reordered_.end(), {ids_[at], ids_[at + 1]});
  }
  ids_ = std::exchange(reordered_, {});
}

void EdgeList::catch_up(const NetworkSample& sample, Pulse& pulse) {
  for (; rows_done_ < sample.rows(); ++rows_done_) {
    if (choice != EdgeChoice::followed) {
      add_member(*sample.graph, sample.nodes[rows_done_], pulse);
    } else if (sample.revisits) {
      add_recruitment(sample, rows_done_, pulse);
    }
  }
}

void EdgeList::close() {
  members_ = {};
  ties_ = std::vector<uint64_t>();
  last_waiter_ = {};
  waiters_ = std::vector<Waiter>();
  followed_ = {};
}

void EdgeList::add_recruitment(const NetworkSample& sample, size_t row, Pulse& pulse) {
  if (sample.recruiters[row] < 0) return;
  const int64_t from = sample.ids[static_cast<size_t>(sample.recruiters[row])];
  if (from != sample.ids[row]) add(from, sample.ids[row], pulse);
}

void EdgeList::add_member(const Graph& graph, Node node, Pulse& pulse) {
  if (members_.add(node, pulse) < members_done_) return;
  ids_.resize(ids_done_);
  if (choice == EdgeChoice::star) {
    add_star(graph, node, pulse);
  } else {
    add_induced(graph, node, pulse);
  }
  ids_done_ = ids_.size();
  ++members_done_;
}

// An undirected edge comes with the first of its ends that lists it.
void EdgeList::add_star(const Graph& graph, Node node, Pulse& pulse) {
  for (const Node neighbor : graph.neighbors(node)) {
    pulse(ShardedMap::kWork);
    const bool is_listed = !graph.directed() && members_.find(neighbor) != NodeSet::kAbsent &&
                           (graph.stored() || graph.has_edge(neighbor, node));
    if (!is_listed) add(graph.id(node), graph.id(neighbor), pulse);
  }
}

// An edge comes with the second of its ends. A tie is twice the other end's number, plus 1 if the edge leads there.
void EdgeList::add_induced(const Graph& graph, Node node, Pulse& pulse) {
  ties_.clear();
  const auto tie = [&](uint32_t member, bool outward) { paced_push(ties_, 2 * uint64_t{member} + outward, pulse); };
  members_.for_each_in(graph, graph.neighbors(node), pulse, [&](uint32_t member) { tie(member, graph.directed()); });
  if (!graph.stored()) {
    for (uint32_t at = last_waiter_.find_or_add(node, 0); at != 0; at = waiters_[at - 1].earlier) {
      pulse(ShardedMap::kWork);
      tie(waiters_[at - 1].member, false);
    }
    await_neighbors(graph, node, pulse);
  } else if (graph.directed()) {
    members_.for_each_in(graph, graph.stored()->sources(node), pulse, [&](uint32_t member) { tie(member, false); });
  }
  paced_sort(ties_, pulse);
  paced_for(ties_.size(), pulse, [&](size_t i) {
    if (i > 0 && ties_[i] == ties_[i - 1]) return;
    const int64_t other = graph.id(members_[ties_[i] / 2]);
    const bool outward = ties_[i] % 2 == 1;
    add(outward ? graph.id(node) : other, outward ? other : graph.id(node), pulse);
  });
}

void EdgeList::await_neighbors(const Graph& graph, Node node, Pulse& pulse) {
  for (const Node neighbor : graph.neighbors(node)) {
    pulse(ShardedMap::kWork);
    if (members_.find(neighbor) != NodeSet::kAbsent) continue;
    uint32_t& last = last_waiter_.find_or_add(neighbor, 0);
    within_limit(waiters_.size() + 1, kMaxNodes, "The sum of the sample's degrees");
    paced_push(waiters_, {members_done_, last}, pulse);
    last = static_cast<uint32_t>(waiters_.size());
  }
}

}  // namespace sampling
