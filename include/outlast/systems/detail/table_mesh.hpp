// The pieces of a table along one ray. They cover every representable time, and each is fitted when
// it is first asked for, so a far tail costs nothing until someone looks there.
#pragma once

#include <algorithm>
#include <atomic>
#include <cstddef>
#include <future>
#include <memory>
#include <optional>
#include <utility>
#include <vector>

#include <outlast/numeric/lazy.hpp>
#include <outlast/numeric/ray.hpp>
#include <outlast/systems/detail/table_piece.hpp>

namespace outlast::detail {

/// Fitting a piece evaluates the tables that it is made from, which may fit pieces of their own. Every
/// few levels that goes on in a new thread, which is waited for, so that no chain overflows the stack.
class stack_guard {
 public:
  template <class Work>
  static auto run(const Work& work) {
    const stack_guard level;
    return depth() <= 8 ? work() : std::async(std::launch::async, work).get();
  }

  stack_guard(const stack_guard&) = delete;
  stack_guard& operator=(const stack_guard&) = delete;

 private:
  stack_guard() { ++depth(); }
  ~stack_guard() { --depth(); }

  static int& depth() {
    thread_local int levels = 0;
    return levels;
  }
};

template <real Real>
class table_mesh {
  using Bare = bare_t<Real>;

 public:
  /// What all rays of a table have in common.
  struct recipe {
    any_lifetime<Real> source;
    Bare tolerance;
    mutable std::atomic<std::size_t> pieces{0};
  };

  struct located {
    const table_piece<Real>* piece;
    Bare from;
    Bare to;
  };

  table_mesh(const ray<Real>& along, const std::vector<landmark<Real>>& landmarks)
      : line(along), log_scale(detail::log_split(along.scale)) {
    // The margins leave the source room to integrate.
    const Bare first = line.from_kink ? std::min<Bare>(line.first - log(epsilon<Real>()), line.last - 1) : Bare(0);
    const Bare last = line.unbounded ? Bare(line.last - 4) : line.last;
    auto spots = line.spots_of(landmarks);
    spots.push_back({line.unbounded ? Bare(0) : last, 1});
    cuts_ = detail::graded_cuts(spots, std::max<Bare>(first, -0x1p20F), std::min<Bare>(last, 0x1p20F), 4);
    zones_ = std::vector<node>(cuts_.size() - 1);
  }

  [[nodiscard]] const Bare& first() const { return cuts_.front(); }
  [[nodiscard]] const Bare& last() const { return cuts_.back(); }

  /// The piece that holds `u`, or the nearest one.
  [[nodiscard]] located find(const recipe& table, const Bare& u) const {
    const auto zone =
        static_cast<std::size_t>(std::upper_bound(cuts_.begin() + 1, cuts_.end() - 1, u) - cuts_.begin()) - 1;
    located place{nullptr, cuts_[zone], cuts_[zone + 1]};
    const node* here = &zones_[zone];
    for (std::size_t depth = 0;; ++depth) {
      const content& found = here->get([&] { return make(table, place, depth); });
      if (found.piece) {
        place.piece = &*found.piece;
        return place;
      }
      const Bare middle = place.from + (place.to - place.from) / 2;
      here = &found.halves[u < middle ? 0 : 1];
      (u < middle ? place.to : place.from) = middle;
    }
  }

  ray<Real> line;
  split_log<Real> log_scale;

 private:
  struct content;
  using node = lazy<content>;
  /// A piece, or two halves.
  struct content {
    std::optional<table_piece<Real>> piece;
    std::vector<node> halves;
  };

  [[nodiscard]] content make(const recipe& table, const located& place, std::size_t depth) const {
    constexpr std::size_t deepest = 40;
    constexpr std::size_t most_pieces = 20000;
    const bool last_resort = depth >= deepest || ++table.pieces > most_pieces;
    content result{
        stack_guard::run([&] {
          return piece_fitter<Real>(table.source, line, place.from, place.to, table.tolerance).fit(depth, last_resort);
        }),
        {}};
    if (!result.piece) {
      result.halves = std::vector<node>(2);
    }
    return result;
  }

  std::vector<Bare> cuts_;
  std::vector<node> zones_;
};

}  // namespace outlast::detail
