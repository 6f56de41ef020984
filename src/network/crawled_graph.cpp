#include "network/crawled_graph.hpp"

#include <utility>

#include "core/paced.hpp"

namespace sampling {

CrawledGraph::CrawledGraph(Lister lister, std::span<const int64_t> nodes, const Options& options)
    : Graph(EdgeRules(options)), lister_(std::move(lister)) {
  Progress progress(options.progress, 2);
  Pulse pulse(progress);
  progress.update(0);
  std::vector<int64_t> sorted = paced_copy(nodes, pulse);
  paced_sort(sorted, pulse);
  progress.update(1);
  for (const int64_t id : sorted) {
    pulse(ShardedMap::kWork);
    add(id);
  }
  progress.finish();
  closed_ = !nodes.empty();
}

std::optional<size_t> CrawledGraph::node_count() const {
  return closed_ ? std::optional<size_t>(count_) : std::nullopt;
}

Node CrawledGraph::add(int64_t id) {
  const auto key = static_cast<uint64_t>(id);
  if (const Node known = numbers_.find(key); known != ShardedMap::kAbsent) return known;
  within_limit(size_t{count_} + 1, kMaxNodes, "The number of nodes");
  if (entries_.size() == count_) entries_.emplace_back();  // it is there already if the next line failed last time
  numbers_.find_or_add(key, count_);
  entries_[count_].id = id;
  return count_++;
}

std::optional<Node> CrawledGraph::find(int64_t id) {
  if (!closed_) return add(id);
  const Node node = numbers_.find(static_cast<uint64_t>(id));
  return node == ShardedMap::kAbsent ? std::nullopt : std::optional(node);
}

bool CrawledGraph::ask(Node node, Pulse& pulse) {
  if (entries_[node].state == State::unasked) call(node);
  if (entries_[node].state == State::answered) file(node, pulse);
  return entries_[node].state == State::listed;
}

void CrawledGraph::call(Node node) {
  std::vector<int64_t> answer;
  calling_ = true;
  int code = 0;
  try {
    code = lister_(id(node), answer);
  } catch (...) {
    calling_ = false;
    throw;
  }
  calling_ = false;
  if (code < 0) {
    fail(SAMPLING_ABORTED, "The neighbors callback asked to stop at node ", id(node), " by returning ", code, ".");
  }
  ++queries_;
  entries_[node].state = code == 0 ? State::answered : State::refused;
  if (code == 0) entries_[node].answer = std::move(answer);
}

// It works on a copy of the answer, since the progress callback may stop it, or run another sample that files the node.
void CrawledGraph::file(Node node, Pulse& pulse) {
  std::vector<int64_t> answer = entries_[node].answer;
  paced_sort(answer, pulse);
  std::vector<Node> neighbors;
  neighbors.reserve(answer.size());
  uint64_t loops = 0;
  uint64_t repeats = 0;
  for (size_t i = 0; i < answer.size(); ++i) {
    pulse(ShardedMap::kWork);
    if (answer[i] == id(node)) {
      rules_.meet_loop(answer[i]);
      ++loops;
    } else if (i > 0 && answer[i] == answer[i - 1]) {
      rules_.meet_repeat(id(node), answer[i]);
      ++repeats;
    } else if (const auto neighbor = find(answer[i])) {
      neighbors.push_back(*neighbor);
    } else {
      fail(SAMPLING_INVALID_ARGUMENT, "Node ", id(node), " has the neighbor ", answer[i],
           ", which is not in the graph's list of nodes. List every node, or none.");
    }
  }
  if (entries_[node].state == State::listed) return;
  rules_.loops += loops;
  rules_.repeats += repeats;
  entries_[node] = {id(node), State::listed, {}, std::move(neighbors)};
}

std::unique_lock<std::recursive_mutex> CrawledGraph::lock() const {
  std::unique_lock held(mutex_);
  if (calling_)
    fail(SAMPLING_INVALID_STATE, "The graph is in the middle of a query. Do not use it from its own callback.");
  return held;
}

std::vector<Property> CrawledGraph::properties() const {
  return {{"nodes", real(count_)},
          {"queries", real(queries_)},
          {"loops", real(rules_.loops)},
          {"repeats", real(rules_.repeats)}};
}

}  // namespace sampling
