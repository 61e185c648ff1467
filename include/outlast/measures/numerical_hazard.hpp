// The hazard by finite differences, as a check on `hazard` or as handbooks tabulate it.
#pragma once

#include <outlast/measures/conditional.hpp>
#include <outlast/numeric/approximation/derivative.hpp>
#include <outlast/numeric/estimate.hpp>

namespace outlast {

namespace detail {

template <real Real>
estimate<Real> hazard_by_differences(const part_view<Real>& model, const Real& t) {
  const question_checks check{"numerical_hazard"};
  const outline<Real> shape = model.outline();
  if (check.finite("t", t) < shape.lower) {
    return {0, 0};
  }
  check.require(t < shape.upper, "t", "an age that the life can survive", t);
  const auto cumulative = [&](const Real& x) -> estimate<Real> {
    request question{.wanted = need::probabilities};
    const auto read = [&] { return cumulative_hazard_of(evaluate<logarithmic<Real>>(model, {.offset = x}, question)); };
    const Real value = read();
    question.perturbed = true;
    const Real uncertainty = question.tolerance > 0 ? magnitude(Real(read() - value)) : Real(0);
    // An exponential's rounding grows with its argument, which is the logarithm of the result.
    const Real rounding = (4 + magnitude(Real(log(not_below(value, smallest<Real>()))))) * epsilon<Real>();
    return {value, uncertainty + value * rounding};
  };
  const estimate<Real> result = detail::differentiate(cumulative, t, detail::smooth_range_at<Real>(shape, t));
  if (!(result.error <= result.value / 1024 + smallest<Real>())) {
    throw_inaccurate(check.function, "the slope at t = " + to_text(t), Real(result.error / magnitude(result.value)),
                     Real(Real(1) / 1024));
  }
  return result;
}
OUTLAST_PRECOMPILED(estimate<double> hazard_by_differences(const part_view<double>&, const double&));

template <real Real>
Real hazard_over_step(const any_lifetime<Real>& life, const Real& t, const Real& step) {
  const question_checks check{"forward_difference_hazard"};
  const remaining_life<Real> rest = detail::after_age(check.function, life, "t", t);
  return detail::from_hazard_until(check.function, rest, {t, check.positive("step", step)},
                                   [&](const Real& gained) -> Real { return detail::decay(gained).lost / step; });
}
OUTLAST_PRECOMPILED(double hazard_over_step(const any_lifetime<double>&, const double&, const double&));

}  // namespace detail

/// The derivative of -ln R by extrapolated differences, with its error. The steps scale with `t` and
/// cross no kink or end of the support; on one, this is the derivative from above.
template <lifetime Life>
[[nodiscard]] estimate<real_t<Life>> numerical_hazard(const Life& life, const real_t<Life>& t) {
  return detail::hazard_by_differences<real_t<Life>>(detail::model_of(life), t);
}

/// (F(t + step) - F(t)) / (step R(t)): the share of survivors that fails in the next step, per unit time.
template <lifetime Life>
[[nodiscard]] real_t<Life> forward_difference_hazard(const Life& life, const real_t<Life>& t,
                                                     const real_t<Life>& step) {
  return detail::hazard_over_step<real_t<Life>>(life, t, step);
}

}  // namespace outlast
