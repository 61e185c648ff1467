// The outline of a sum of two independent lives.
#pragma once

#include <algorithm>
#include <cstddef>
#include <vector>

#include <outlast/core/error.hpp>
#include <outlast/distributions/detail/outline.hpp>

namespace outlast::detail {

template <real Real>
mark<Real> sum_of(const mark<Real>& a, const mark<Real>& b) {
  return a.minus(b.times(-1));
}

/// For an integral over x at x + y = t: the features of the one life, and the other's as they lie in x.
template <real Real>
terrain<Real> terrain_of_sum(terrain<Real> x, const terrain<Real>& y, const mark<Real>& t) {
  for (const kink<Real>& each : y.kinks) {
    x.kinks.push_back({t.minus(each.at)});
  }
  for (const landmark<Real>& each : y.landmarks) {
    x.landmarks.push_back({t.minus(each.at.position()), each.width});
  }
  x.tidy();
  return x;
}

/// A kink of one life, blurred by a landmark of the other, is a landmark of the sum if the life jumps
/// there, or has weight there that is spread much wider than the blur.
template <real Real>
void add_blurred_kinks(std::vector<landmark<Real>>& landmarks, const outline<Real>& life, const outline<Real>& other) {
  for (const kink<Real>& each : life.kinks) {
    for (const landmark<Real>& blur : other.landmarks) {
      const auto reaches = [&](const landmark<Real>& own) {
        return own.width > 8 * blur.width && magnitude(detail::distance(each.at, own.at)) < 4 * own.width;
      };
      if (each.jumps || std::ranges::any_of(life.landmarks, reaches)) {
        landmarks.push_back({detail::sum_of(each.at, blur.at), blur.width});
      }
    }
  }
}

/// Keeps the narrowest of the landmarks that overlap, so that their number does not double with each spare.
/// The last is always kept, or the landmarks would lag ever further behind the sum.
template <real Real>
std::vector<landmark<Real>> thinned(std::vector<landmark<Real>> candidates) {
  std::vector<landmark<Real>> kept;
  if (!candidates.empty()) {
    kept.push_back(std::ranges::max(candidates, {}, [](const landmark<Real>& each) { return each.at.position(); }));
  }
  std::ranges::sort(candidates, {}, &landmark<Real>::width);
  for (const landmark<Real>& next : candidates) {
    const auto stands_for = [&](const landmark<Real>& other) {
      return other.width <= next.width && next.width <= 8 * other.width &&
             magnitude(detail::distance(other.at, next.at)) <= 2 * next.width;
    };
    if (std::none_of(kept.rbegin(), kept.rend(), stands_for)) {
      kept.push_back(next);
    }
  }
  return kept;
}

template <real Real>
outline<Real> outline_of_sum(const outline<Real>& x, const outline<Real>& y) {
  using std::sqrt;
  outline<Real> sum = detail::outline_of_choice<Real>({x, y});  // for the tails, of which the heavier wins
  const auto end_of = [](const Real& a, const Real& b) {
    return is_finite(a) && is_finite(b) ? detail::sum_of<Real>({a}, {b}).origin : Real(a + b);
  };
  sum.lower = end_of(x.lower, y.lower);
  sum.upper = end_of(x.upper, y.upper);

  sum.prove(x.ageing.only(y.ageing.classes), ~(ageing_proofs::dfr | ageing_proofs::dfra | ageing_proofs::dmrl));

  sum.kinks.clear();
  for (const kink<Real>& a : x.kinks) {
    for (const kink<Real>& b : y.kinks) {
      sum.kinks.push_back({detail::sum_of(a.at, b.at), a.jumps && b.jumps});
    }
  }
  sum.landmarks.clear();
  detail::add_blurred_kinks(sum.landmarks, x, y);
  detail::add_blurred_kinks(sum.landmarks, y, x);
  for (const landmark<Real>& a : x.landmarks) {
    for (const landmark<Real>& b : y.landmarks) {
      const auto [narrow, wide] = std::minmax(a.width, b.width);
      const bare_t<Real> ratio = narrow / wide;
      sum.landmarks.push_back({detail::sum_of(a.at, b.at), wide * sqrt(1 + ratio * ratio)});
    }
  }
  sum.landmarks = detail::thinned(std::move(sum.landmarks));
  sum.tidy();

  // By the time kinks have multiplied this far, each sum has smoothed them enough for refinement alone.
  if (sum.kinks.size() > 64) {
    std::erase_if(sum.kinks, [&](const kink<Real>& each) {
      return !each.jumps && detail::distance(each.at, {sum.lower}) != 0 && detail::distance(each.at, {sum.upper}) != 0;
    });
  }
  constexpr std::size_t most = 1000;
  if (sum.kinks.size() + sum.landmarks.size() > most) {
    throw accuracy_error(message("standby", "the group has more than " + to_text(most) + " separate peaks and jumps"));
  }
  return sum;
}

}  // namespace outlast::detail
