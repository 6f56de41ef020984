#include "stream/comoments.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "core/sizes.hpp"

namespace sampling {
namespace {

// Exactly, for a power of two.
Sum times(const Sum& sum, double factor) {
  if (factor == 1) return sum;
  Sum product(sum.value() * factor);
  product += -sum.gap_to(sum.value()) * factor;
  return product;
}

}  // namespace

double unit_for(double magnitude) {
  if ((magnitude > 0x1p-200 && magnitude < 0x1p200) || magnitude == 0) return 1;
  return std::ldexp(1, std::clamp(std::ilogb(magnitude), -1000, 1000));
}

Comoments::Comoments(size_t width, size_t partners)
    : partners_(partners), columns_(width), products_(checked_product({width, partners}, "The matrix of products")) {}

void Comoments::assign(std::span<const double> rows) {
  Pulse unheard;
  assign(rows, unheard);
}

void Comoments::assign(std::span<const double> rows, Pulse& pulse) {
  const size_t stride = width();
  const size_t count = rows.size() / stride;
  count_ = real(count);
  for (size_t i = 0; i < stride; ++i) {
    Column column;
    double sum = 0;  // from the first value, so that equal values have exactly their mean
    for (size_t at = i; at < rows.size(); at += stride) {
      sum += rows[at] - rows[i];
      column.lowest = std::min(column.lowest, rows[at]);
      column.highest = std::max(column.highest, rows[at]);
    }
    column.unit = unit_for(std::max(column.highest, -column.lowest));
    const double scale = 1 / column.unit;
    if (scale != 1) {
      sum = 0;
      for (size_t at = i; at < rows.size(); at += stride) sum += rows[at] * scale - rows[i] * scale;
    }
    column.mean += rows[i] * scale;
    column.mean += sum / count_;
    double squares = 0;
    for (size_t at = i; at < rows.size(); at += stride) squares += square(column.mean.gap_to(rows[at] * scale));
    column.squares += squares;
    columns_[i] = column;
    pulse(count);
  }
  for (size_t i = 0; i < stride && partners_ > 0; ++i) {
    for (size_t j = first_partner(); j < stride; ++j) {
      Sum& product = products_[i * partners_ + j - first_partner()];
      product = j < i && i >= first_partner() ? products_[j * partners_ + i - first_partner()] : co_spread(rows, i, j);
    }
    pulse(partners_ * count);
  }
}

Sum Comoments::co_spread(std::span<const double> rows, size_t i, size_t j) const {
  const Column& a = columns_[i];
  const Column& b = columns_[j];
  double sum = 0;
  if (a.unit == 1 && b.unit == 1) [[likely]] {
    for (size_t at = 0; at < rows.size(); at += width())
      sum += a.mean.gap_to(rows[at + i]) * b.mean.gap_to(rows[at + j]);
  } else {
    for (size_t at = 0; at < rows.size(); at += width())
      sum += a.mean.gap_to(rows[at + i] / a.unit) * b.mean.gap_to(rows[at + j] / b.unit);
  }
  return Sum(sum);
}

void Comoments::change_unit(size_t i, double unit) {
  Column& column = columns_[i];
  const double factor = std::exchange(column.unit, unit) / unit;
  if (factor == 1 || column.is_zero()) return;
  column.mean = times(column.mean, factor);
  column.squares = times(times(column.squares, factor), factor);
  for (Sum& product : std::span(products_).subspan(i * partners_, partners_)) product = times(product, factor);
  if (i < first_partner()) return;
  for (size_t at = i - first_partner(); at < products_.size(); at += partners_)
    products_[at] = times(products_[at], factor);
}

void Comoments::merge_scaled(const Comoments& other, const auto& factor) {
  const double share = other.count_ / (count_ + other.count_);
  const auto gap = [&](size_t i) { return columns_[i].mean.gap_to(times(other.columns_[i].mean, factor(i))); };
  const auto joined = [&](size_t i, size_t j, double within) {
    return within * factor(i) * factor(j) + count_ * share * (gap(i) * gap(j));
  };
  for (size_t i = 0; i < width(); ++i) {
    for (size_t partner = 0; partner < partners_; ++partner)
      products_[i * partners_ + partner] += joined(i, first_partner() + partner, other.products(i, partner));
  }
  for (size_t i = 0; i < width(); ++i) {
    columns_[i].squares += joined(i, i, other.squares(i));
    columns_[i].mean += share * gap(i);
    columns_[i].lowest = std::min(lowest(i), other.lowest(i));
    columns_[i].highest = std::max(highest(i), other.highest(i));
  }
  count_ += other.count_;
}

void Comoments::merge(const Comoments& other) {
  if (other.count_ == 0) return;
  if (count_ == 0) {
    std::ranges::copy(other.columns_, columns_.begin());
    std::ranges::copy(other.products_, products_.begin());
    count_ = other.count_;
    return;
  }
  if (std::ranges::equal(columns_, other.columns_, {}, &Column::unit, &Column::unit)) [[likely]]
    return merge_scaled(other, [](size_t) { return 1.0; });
  // Each column takes the larger unit. One of nothing but zeros has no say, since they are the same in any unit.
  for (size_t i = 0; i < width(); ++i) {
    if (!other.columns_[i].is_zero() && (columns_[i].is_zero() || other.unit(i) > unit(i)))
      change_unit(i, other.unit(i));
  }
  merge_scaled(other, [&](size_t i) { return std::min(other.unit(i) / unit(i), 1.0); });
}

double Comoments::largest_share(size_t i) const {
  const Sum& mean = columns_[i].mean;
  return square(std::max(mean.gap_to(highest(i) / unit(i)), -mean.gap_to(lowest(i) / unit(i)))) / squares(i);
}

// The units are stored only if one is not 1, which they all were in release 1.0.
void Comoments::persist(Archive& archive) {
  archive.field("count", count_);
  archive.field("columns", std::span(columns_));
  archive.field("products", std::span(products_));
  if (!archive.loading() && std::ranges::all_of(columns_, [](const Column& column) { return column.unit == 1; }))
    return;
  std::vector<double> units(width(), 1);
  if (!archive.loading()) std::ranges::transform(columns_, units.begin(), &Column::unit);
  archive.added("units", std::span(units));
  for (size_t i = 0; archive.loading() && i < width(); ++i) {
    Archive::require(std::isnormal(units[i]) && units[i] > 0, "a unit is impossible");
    columns_[i].unit = units[i];
  }
}

}  // namespace sampling
