// The expected failures after the first, and their rate, as piecewise polynomials.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <concepts>
#include <cstddef>
#include <utility>
#include <vector>

#include <outlast/repair/detail/renewal_panels.hpp>

namespace outlast::detail {

template <std::same_as<double> Real>
class repeat_curve {
 public:
  /// It is empty if the life jumps, or is too rough or too narrow for the horizon.
  repeat_curve(const any_lifetime<Real>& life, Real horizon, Real tolerance) {
    const outline<Real> shape = life.outline();
    const Real unit = common_unit(shape.kinks, horizon);
    if (!(horizon > 0) || std::ranges::any_of(shape.kinks, &kink<Real>::jumps) || (unit > 0 && unit < 2e-5 * horizon)) {
      return;
    }
    typename renewal_level<Real>::task task{life, tolerance, shape.noise > 0 ? 1e-13 : 1e-15, unit > 0};
    renewal_level<Real> top(task, unit > 0 ? unit : horizon);
    for (std::size_t n = 0; n == 0 || (unit > 0 && static_cast<Real>(n) * unit < horizon && !task.abandoned()); ++n) {
      top.cover(n);
    }
    if (task.abandoned()) {
      return;
    }
    Real before = 0;
    pieces_.reserve(task.pieces.size());
    for (const renewal_piece<Real>& each : task.pieces) {
      pieces_.push_back(in_powers(each, before));
      before += each.repeats[0];
    }
  }

  [[nodiscard]] bool empty() const { return pieces_.empty(); }

  /// M(t), given F(t).
  [[nodiscard]] Real count(Real t, Real first) { return t > 0 ? first + value_of(&piece::counts, t) : first; }

  /// m(t), given f(t).
  [[nodiscard]] Real rate(Real t, Real first) { return t > 0 ? first + value_of(&piece::rates, t) : first; }

  /// Whether a rate is above the trough in which it has only an absolute accuracy.
  [[nodiscard]] bool is_accurate(Real t, Real found) { return t <= 0 || found >= piece_at(t).least_rate; }

 private:
  using polynomial = std::array<Real, legendre_order + 2>;

  struct piece {
    Real start;
    Real stretch;
    Real least_rate;
    polynomial counts{};
    polynomial rates{};
  };

  const piece& piece_at(Real t) {
    if (t < pieces_[last_].start || (last_ + 1 < pieces_.size() && t > pieces_[last_ + 1].start)) {
      last_ = static_cast<std::size_t>(std::ranges::upper_bound(pieces_, t, {}, &piece::start) - pieces_.begin()) - 1;
    }
    return pieces_[last_];
  }

  Real value_of(polynomial piece::* which, Real t) {
    const piece& here = piece_at(t);
    Real result = 0;
    kernel::polynomial(result, (t - here.start) * here.stretch - 1, here.*which);
    return result;
  }

  /// The greatest time of which all kinks before the horizon are multiples, by Euclid's algorithm. 0 without any.
  static Real common_unit(const dynamic_array<kink<Real>>& kinks, Real horizon) {
    Real unit = 0;
    for (const kink<Real>& each : kinks) {
      for (Real rest = each.at.position() < horizon ? each.at.position() : 0; rest > 1e-13 * each.at.position();) {
        rest = std::abs(std::remainder(std::exchange(unit, rest), rest));
      }
    }
    return unit;
  }

  static piece in_powers(const renewal_piece<Real>& source, Real count_before) {
    piece result{source.start, 2 / source.width, source.least_rate, {count_before}};
    const legendre_moments powers = legendre_basis<Real>::get().powers(source.repeats);
    for (std::size_t k = 1; k <= legendre_order; ++k) {
      result.rates[k - 1] = powers[k - 1] * result.stretch / 2;
      result.counts[k] = powers[k - 1] * (0.5 / static_cast<Real>(k));
      result.counts[0] += k % 2 == 1 ? result.counts[k] : -result.counts[k];
    }
    return result;
  }

  std::vector<piece> pieces_;
  std::size_t last_ = 0;  ///< The piece of the last time, which is likely to hold the next.
};

}  // namespace outlast::detail
