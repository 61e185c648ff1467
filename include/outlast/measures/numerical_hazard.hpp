// The hazard by finite differences, as a check on `hazard` or as handbooks tabulate it.
#pragma once

#include <outlast/measures/conditional.hpp>
#include <outlast/numeric/approximation/derivative.hpp>
#include <outlast/numeric/estimate.hpp>

namespace outlast {

/// The derivative of -ln R by extrapolated differences, with its error. The steps scale with `t` and
/// cross no kink or end of the support; on one, this is the derivative from above.
template <lifetime Life>
[[nodiscard]] estimate<real_t<Life>> numerical_hazard(const Life& life, const real_t<Life>& t) {
  using Real = real_t<Life>;
  using namespace detail;
  const question_checks check{"numerical_hazard"};
  const auto& model = detail::model_of(life);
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

/// (F(t + step) - F(t)) / (step R(t)): the share of survivors that fails in the next step, per unit time.
template <lifetime Life>
[[nodiscard]] real_t<Life> forward_difference_hazard(const Life& life, const real_t<Life>& t,
                                                     const real_t<Life>& step) {
  using Real = real_t<Life>;
  const detail::question_checks check{"forward_difference_hazard"};
  const auto rest = detail::after_age(check.function, life, check.finite("t", t));
  return detail::from_hazard_until(check.function, rest.checked("t"),
                                   detail::offset_point<Real>{t, check.positive("step", step)},
                                   [&](const Real& gained) -> Real { return detail::decay(gained).lost / step; });
}

}  // namespace outlast
