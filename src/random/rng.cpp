#include "random/rng.hpp"

namespace sampling {

Rng::Rng(uint64_t seed, uint64_t stream, Purpose purpose) : side_(seeded_lane(seed, stream, purpose, kLanes)) {
  for (size_t lane = 0; lane < kLanes; ++lane) {
    const Xoshiro first = seeded_lane(seed, stream, purpose, lane);
    for (size_t k = 0; k < first.s.size(); ++k) lanes_.s[k][lane] = first.s[k];
  }
}

void Rng::persist(Archive& archive) {
  archive.field("lanes", lanes_.s);
  archive.field("side", side_.s);
  archive.field("buffer", buffer_);
  archive.field("next", next_);
  bool alive = side_.s != decltype(side_.s){};  // a state of zeros never changes
  for (size_t lane = 0; lane < kLanes; ++lane) {
    alive = alive && (lanes_.s[0][lane] | lanes_.s[1][lane] | lanes_.s[2][lane] | lanes_.s[3][lane]) != 0;
  }
  Archive::require(alive && next_ <= buffer_.size(), "a generator's state is impossible");
}

void Rng::refill() {
  kernels_->words(lanes_, buffer_.size(), buffer_.data());
  next_ = 0;
}

// Uses up the buffer, writes whole blocks straight to `out`, and buffers again for the rest.
template <class Value>
void Rng::fill(std::span<Value> out, const auto& one, const auto& blocks) {
  size_t done = 0;
  while (done < out.size() && next_ < buffer_.size()) out[done++] = one();
  const size_t whole = (out.size() - done) / kLanes * kLanes;
  if (whole > 0) blocks(whole, &out[done]);
  for (done += whole; done < out.size(); ++done) out[done] = one();
}

void Rng::fill_words(std::span<uint64_t> out) {
  fill(
      out, [this] { return word(); }, [this](size_t size, uint64_t* to) { kernels_->words(lanes_, size, to); });
}

// The low half of the product shows whether the word is one of the few that would favour some values.
uint64_t Rng::below_carefully(uint64_t first_word, uint64_t bound) {
  const uint64_t surplus = (0 - bound) % bound;
  uint64_t high = 0;
  for (uint64_t bits = first_word; hwy::Mul128(bits, bound, &high) < surplus;) bits = side_.next();
  return high;
}

void Rng::fill_below(uint64_t bound, std::span<int64_t> out) {
  const std::span words(reinterpret_cast<uint64_t*>(out.data()), out.size());
  fill_words(words);
  for (uint64_t& each : words) each = below(bound, each);
}

void Rng::fill_below_at_once(uint64_t bound, std::span<int64_t> out) {
  constexpr uint64_t kSeldomRedrawn = 1 << 22;
  for (size_t size = 0; bound <= kSeldomRedrawn && out.size() >= 2 * kLanes; out = out.subspan(2 * size)) {
    size = std::min(out.size() / 2 / kLanes * kLanes, kBulkChunk);
    kernels_->index_pairs(static_cast<uint32_t>(bound), lanes_, side_, size, out.data());
  }
  fill_below(bound, out);
}

void Rng::fill_uniform(std::span<double> out) {
  fill(
      out, [this] { return uniform(); }, [this](size_t size, double* to) { kernels_->uniforms(lanes_, size, to); });
}

// Calls chunk(first, size, words) for whole blocks of draws, and one(index) for the rest.
template <size_t WordsEach>
void Rng::in_chunks(size_t count, const auto& one, const auto& chunk) {
  alignas(64) std::array<uint64_t, WordsEach * kBulkChunk> words;
  size_t done = 0;
  for (size_t size = 0; count - done >= kLanes; done += size) {
    size = std::min((count - done) / kLanes * kLanes, kBulkChunk);
    fill_words(std::span(words).first(WordsEach * size));
    chunk(done, size, words.data());
  }
  for (; done < count; ++done) one(done);
}

void Rng::fill_ziggurat(const Ziggurat& ziggurat, Placement at, std::span<double> out) {
  in_chunks<1>(
      out.size(), [&](size_t i) { out[i] = at.placed(ziggurat.draw(word(), side_)); },
      [&](size_t first, size_t size, const uint64_t* words) {
        kernels_->ziggurats(ziggurat, at, words, side_, size, &out[first]);
      });
}

void Rng::fill_gamma(const GammaMethod& method, std::span<double> out, double scale) {
  in_chunks<2>(
      out.size(), [&](size_t i) { out[i] = scale * gamma(method); },
      [&](size_t first, size_t size, const uint64_t* words) {
        kernels_->gammas(method, scale, words, side_, size, &out[first]);
      });
}

void Rng::fill_gamma_pairs(const GammaMethod& method, std::span<double> gammas, double* exponentials) {
  in_chunks<3>(
      gammas.size(),
      [&](size_t i) {
        gammas[i] = gamma(method);
        exponentials[i] = exponential();
      },
      [&](size_t first, size_t size, const uint64_t* words) {
        kernels_->gamma_pairs(method, words, side_, size, &gammas[first], exponentials + first);
      });
}

void Rng::fill_gamma_cycle(const GammaCycle& cycle, std::span<double> draws, double* exponents) {
  size_t place = 0;
  const auto one = [&](size_t i) {
    const uint64_t first = word();
    draws[i] = cycle.draw(place, first, word(), side_);
    if (cycle.rates) exponents[i] = cycle.rates[place] * exponential();
    if (++place == cycle.period) place = 0;
  };
  const auto chunk = [&](size_t first, size_t size, const uint64_t* words) {
    kernels_->gamma_cycle(cycle, place, words, side_, size, &draws[first], exponents + first);
    place = (place + size) % cycle.period;
  };
  if (cycle.rates) return in_chunks<3>(draws.size(), one, chunk);
  in_chunks<2>(draws.size(), one, chunk);
}

}  // namespace sampling
