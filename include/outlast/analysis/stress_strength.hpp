#pragma once

#include <concepts>
#include <span>
#include <string>

#include <outlast/model/any_lifetime.hpp>
#include <outlast/model/error_check.hpp>
#include <outlast/model/integral_goal.hpp>
#include <outlast/numeric/quadrature/adaptive.hpp>

namespace outlast {
namespace detail {

/// The integral of f_X R_Y, and R_Y at each jump of X.
template <real Real>
Real chance_of_less(const any_lifetime<Real>& x, const any_lifetime<Real>& y, request& question) {
  using Scalar = logarithmic<Real>;
  using Number = logarithmic<batch_t<Real>>;
  const outline<Real> own = x.outline();
  const outline<Real> shape = detail::outline_of_vote<Real>({own, y.outline()}, 2);
  const auto integrand = [&](const subinterval_point<batch_t<Real>>& point, std::span<Number> out) {
    const instant<Number> t(point.place(), question);
    out[0] = x.at(t).density * y.at(t).survival;
  };
  const integral_goal<Real> goal(shape, integral_tolerance<Real>());
  const integral<Scalar> sum =
      integrate_over<Scalar>(shape, {own.lower}, {shape.upper}, goal.aim, 1, integrand).front();
  Real total = plain(sum.value);
  const Real error = plain(sum.value * lift<Scalar>(not_above(Real(sum.error), largest<Real>())));
  for (const kink<Real>& each : own.kinks) {
    const instant<Scalar> t(each.at, question);
    total += each.jumps ? plain(detail::jump_between(x.at(t.just_before()), x.at(t)) * y.at(t).survival) : Real(0);
  }
  if (!(error <= goal.limit * total + smallest<Real>())) {
    throw_inaccurate("probability_less", "the probability", bare_value(Real(error / total)), goal.limit);
  }
  return not_above(total, 1);
}
OUTLAST_PRECOMPILED(double chance_of_less(const any_lifetime<double>&, const any_lifetime<double>&, request&));

}  // namespace detail

/// P(X < Y) for independent X and Y, however small. A part fails with `probability_less(strength, stress)`.
template <lifetime X, lifetime Y>
  requires std::same_as<real_t<X>, real_t<Y>>
[[nodiscard]] real_t<X> probability_less(const X& x, const Y& y) {
  const any_lifetime<real_t<X>>& first = x;
  const any_lifetime<real_t<X>>& second = y;
  const auto compute = [&](detail::request& question) { return detail::chance_of_less(first, second, question); };
  return detail::error_checked("probability_less", detail::need::density, compute,
                               [] { return std::string("the probability"); });
}

}  // namespace outlast
