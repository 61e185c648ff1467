// The incomplete gamma ratios P(a, x) and Q(a, x), as multiples of D = x^a e^-x / Gamma(1 + a).
//
// Boost's `gamma_p` and `gamma_q` are not used: they underflow in the tails, take one point at a
// time, and under autodiff lose the derivative in a at whole shapes.
#pragma once

#include <outlast/core/real.hpp>
#include <outlast/numeric/simd/elementary.hpp>
#include <outlast/numeric/simd/lanes.hpp>

namespace outlast::detail {

/// P / D = 1 + x / (a + 1) + x^2 / ((a + 1)(a + 2)) + ..., for x up to about a + 1.
template <real_or_block Value, real Real>
Value lower_gamma_series(const Real& a, const Value& x) {
  Value term = 1;
  Value sum = 1;
  Real divisor = a;
  while (any(term > sum * (epsilon<Real>() / 4))) {
    for (int i = 0; i < 4; ++i) {
      divisor += 1;
      term = term * (x * Real(1 / divisor));
      sum = sum + term;
    }
  }
  return sum;
}

/// Q / D, for x from about a + 1: Legendre's continued fraction, summed as Steed's series.
template <real_or_block Value, real Real>
Value upper_gamma_fraction(const Real& a, const Value& x) {
  const Value excess = x - a;
  Value ratio = 1 / (excess + 1);
  Value term = ratio;
  Value sum = term;
  Real n = 0;
  // At a whole shape the terms vanish but their derivatives in a do not, so this one ignores the zero.
  Real size = 1;
  while (any(detail::magnitude(term) > sum * (epsilon<Real>() / 4)) ||
         (differentiable<Real> && size > epsilon<Real>())) {
    n += 1;
    const Value pull = ratio * Real(n * (a - n));
    const Value previous = ratio;
    ratio = 1 / (excess + Real(2 * n + 1) + pull);
    term = -(term * pull * ratio);
    sum = sum + term;
    if constexpr (differentiable<Real>) {
      size *= n * std::max<Real>(magnitude(Real(a - n)), 1) * previous * ratio;
    }
  }
  return sum * a;
}

/// Q itself for a < 1 and x up to 2, where 1 - P would cancel. `log_lead` is ln(x^a / Gamma(1 + a)).
template <real_or_block Value, real Real>
Value upper_gamma_of_small_shape(const Real& a, const Value& x, const Value& log_lead) {
  Value term = x;
  Value sum = 0;
  for (Real n = 1; any(detail::magnitude(term) > sum * (epsilon<Real>() / 4)); n += 1) {
    sum = sum + term * Real(1 / (a + n));
    term = term * (x * Real(-1 / (n + 1)));
  }
  const decayed<Value> lead = detail::decay(Value(-log_lead));
  return lead.lost + lead.remaining * sum * a;
}

}  // namespace outlast::detail
