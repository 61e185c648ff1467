// The logarithm of a hazard over a range of times, fitted until nothing can hide between the samples.
#pragma once

#include <algorithm>
#include <cstddef>
#include <deque>
#include <limits>
#include <vector>

#include <outlast/model/inverse.hpp>
#include <outlast/tables/table_mesh.hpp>

namespace outlast::detail {

template <real Real>
class hazard_profile {
  using Bare = bare_t<Real>;
  using mesh = table_mesh<Real>;

 public:
  struct sample {
    Real time;
    Real value;  ///< ln h
    Bare error;
    const mesh* along;
    typename mesh::located place;
    Bare x;  ///< In the piece, from -1 to 1.
  };

  hazard_profile(const any_lifetime<Real>& life, const Real& from, const Real& to)
      : shape(life.outline()),
        recipe_{life, std::max<Bare>(tolerance_for<Real>(2e-13, 1e-5), shape.noise / 16), false} {
    for (const subinterval<Real>& domain :
         detail::subdivide<Real>(shape, {std::max(from, reach(false))}, {std::min(to, reach(true))})) {
      const auto start = static_cast<std::ptrdiff_t>(samples.size());
      walk(meshes_.emplace_back(domain, shape.scale_hints));
      if (domain.direction < 0) {
        std::reverse(samples.begin() + start, samples.end());
      }
    }
    const auto certain = [&](const sample& each) { return each.place.piece->hazard.uncertainty == 0; };
    samples.erase(std::find_if(samples.rbegin(), samples.rend(), certain).base(), samples.end());
    samples.erase(samples.begin(), std::ranges::find_if(samples, certain));
  }

  outline<Real> shape;
  std::vector<sample> samples;  ///< In order of time.

  /// The time of the extreme between a sample's neighbours, and its error.
  [[nodiscard]] estimate<Real> extreme_near(std::size_t index, bool is_peak) const {
    for (std::size_t i = std::max<std::size_t>(index, 2) - 2; i <= index + 1 && i + 1 < samples.size(); ++i) {
      const sample& left = samples[i];
      const sample& right = samples[i + 1];
      const auto rises = [&](const sample& at) {
        return (slope(at, at.x) * static_cast<Bare>(at.along->domain.direction) > 0) == is_peak;
      };
      if (rises(left) && !rises(right)) {
        return left.place.piece == right.place.piece ? root_of_slope(left, right.x)
                                                     : estimate<Real>{right.time, right.time - left.time};
      }
    }
    return {samples[index].time,
            samples[index].place.piece->hazard.series.degree() == 0 ? Real(infinity<Real>()) : Real(0)};
  }

 private:
  /// An approximated life is followed until its tails underflow, and any other for as long as numbers last.
  [[nodiscard]] Real reach(bool upper) const {
    request question;
    const Real faint = underflow_margin<Real>();
    const Real end = upper ? shape.upper : shape.lower;
    if (is_finite(end) || (shape.noise == 0 && !shape.costly)) {
      return end;
    }
    return detail::invert(recipe_.source, shape, upper ? level<Real>::surviving(faint) : level<Real>::failed(faint),
                          question);
  }

  static Real time_at(const sample& at, const Bare& x) {
    return at.along->domain.at(Real(at.place.from + (at.place.to - at.place.from) * (x + 1) / 2)).place().position();
  }

  static Real slope(const sample& at, const Bare& x) { return at.place.piece->hazard.series.derivative()(Real(x)); }

  void walk(const mesh& along) {
    constexpr int steps = 48;
    // Beside a kink that is not 0, times soon stop differing from the kink itself.
    const Real anchor = along.domain.anchor.position();
    const Bare nearest = anchor == 0 || !along.domain.from_kink
                             ? along.first()
                             : Bare(log(bare_value(Real(magnitude(anchor) * epsilon<Real>() / along.domain.scale))));
    for (Bare u = std::max(along.first(), nearest); u + 4 * mesh::overlap(u) < along.last();) {
      const typename mesh::located place = along.find(recipe_, u + 4 * mesh::overlap(u));
      const table_piece<Real>& piece = *place.piece;
      if (along.domain.direction > 0 && piece.cumulative.series(Real(-1)) > log(largest<Real>()) * 15 / 16) {
        break;  // H is about to overflow
      }
      for (int i = 0; i <= steps && !piece.underflowed; ++i) {
        sample next{0, 0, 0, &along, place, static_cast<Bare>(2 * i - steps) / steps};
        next.time = time_at(next, next.x);
        next.value = piece.hazard.series(Real(next.x));
        const Bare size = is_finite(next.value) ? Bare(magnitude(bare_value(next.value))) : Bare(0);
        const Bare steepness =
            is_finite(next.value)
                ? magnitude(bare_value(Real(piece.hazard.series(Real(1)) - piece.hazard.series(Real(-1)))))
                : Bare(0);
        next.error =
            piece.hazard.uncertainty + 16 * recipe_.tolerance * (1 + size / 64) + 64 * epsilon<Real>() * steepness;
        samples.push_back(next);
      }
      u = place.to;
    }
  }

  [[nodiscard]] estimate<Real> root_of_slope(const sample& at, Bare other) const {
    const chebyshev_series<Real> first = at.place.piece->hazard.series.derivative();
    Bare x = at.x;
    const bool starts_positive = first(Real(x)) > 0;
    for (int i = 0; i < std::numeric_limits<Bare>::digits; ++i) {
      const Bare middle = (x + other) / 2;
      ((first(Real(middle)) > 0) == starts_positive ? x : other) = middle;
    }
    const Bare blur = recipe_.tolerance * top_degree<Real> / 8 / magnitude(bare_value(first.derivative()(Real(x))));
    return {time_at(at, x), magnitude(Real(time_at(at, x + std::min<Bare>(blur, 1)) - time_at(at, x)))};
  }

  table_recipe<Real> recipe_;
  std::deque<mesh> meshes_;
};

/// Where a sequence turns by more than its errors, and whether it first rises.
struct turns {
  std::vector<std::size_t> indices;
  int first_direction = 0;
  std::size_t first_move = 0;  ///< The entry that shows that direction.
};

template <class Samples>
turns find_turns(const Samples& samples) {
  turns result;
  std::size_t high = 0;
  std::size_t low = 0;
  int direction = 0;
  const auto clears = [&](std::size_t above, std::size_t below) {
    return samples[above].value - samples[above].error > samples[below].value + samples[below].error;
  };
  for (std::size_t i = 1; i < samples.size(); ++i) {
    high = samples[i].value - samples[i].error > samples[high].value - samples[high].error ? i : high;
    low = samples[i].value + samples[i].error < samples[low].value + samples[low].error ? i : low;
    const bool falls = direction >= 0 && clears(high, i);
    if (falls || (direction <= 0 && clears(i, low))) {
      if (direction == 0) {
        result = {{}, falls ? -1 : 1, i};
      } else {
        result.indices.push_back(falls ? high : low);
      }
      direction = falls ? -1 : 1;
      high = low = i;
    }
  }
  return result;
}

}  // namespace outlast::detail
