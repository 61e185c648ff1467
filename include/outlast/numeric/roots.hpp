// Root finding on (0, infinity) without a bracket.
//
// Boost's solvers are not used here: they need finite values, and a bracket to step in linearly,
// while a quantile can lie anywhere in six hundred decades, beside values that are infinite.
#pragma once

#include <algorithm>
#include <limits>

#include <outlast/core/real.hpp>
#include <outlast/numeric/elementary.hpp>

namespace outlast::detail {

template <real Real>
struct sloped {
  Real value;
  Real slope;  ///< With respect to the logarithm of the argument.
};

/// The x at which a non-decreasing `f` passes zero, by Newton's method in ln x, with bisection
/// wherever that strays or stalls. Gives 0 or infinity if the root is beyond the range of the type,
/// and NaN if `f` does.
template <real Real, class Function>
Real solve_increasing(const Function& f, Real x) {
  const Real root_epsilon = sqrt(epsilon<Real>());
  Real below = 0;
  Real above = infinity<Real>();
  Real stride = 1;
  Real previous = infinity<Real>();
  while (true) {
    const sloped<Real> here = f(x);
    if (is_nan(here.value)) {
      return here.value;
    }
    (here.value < 0 ? below : above) = x;
    if (above <= smallest<Real>() || below >= largest<Real>() / 2) {
      return below == 0 ? below : above;
    }
    const bool bracketed = below > 0 && is_finite(above);
    if (bracketed && above - below <= 2 * epsilon<Real>() * above) {
      return above;
    }

    Real step = -here.value / here.slope;
    const bool usable = here.slope > 0 && is_finite(here.slope) && is_finite(step);
    const Real close = magnitude(here.value) < root_epsilon ? root_epsilon * sqrt(root_epsilon) : 4 * epsilon<Real>();
    if (usable && magnitude(step) <= close && magnitude(here.value) < 1) {
      return x + x * step;
    }
    const bool converging = usable && magnitude(step) <= previous / 2;
    if (!bracketed) {
      // A small step that does not shrink is rounding noise: overshoot, to get a bracket.
      stride *= 2;
      const Real length =
          usable ? std::min<Real>(converging ? magnitude(step) : Real(2 * std::max(previous, magnitude(step))), stride)
                 : stride;
      step = here.value < 0 ? length : Real(-length);
    }
    Real next = std::clamp<Real>(x * exp(step), smallest<Real>(), largest<Real>() / 2);
    if (bracketed && !(converging && below < next && next < above)) {
      next = above < 2 * below ? Real(below + (above - below) / 2) : Real(sqrt(below) * sqrt(above));
      step = log(above) - log(below) + 4 * epsilon<Real>();
    }
    previous = magnitude(step);
    x = next;
  }
}

}  // namespace outlast::detail
