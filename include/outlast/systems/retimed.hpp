// A life on another clock: started later, or run slower or faster.
#pragma once

#include <outlast/core/checks.hpp>
#include <outlast/model/model_of.hpp>
#include <outlast/model/retimed_life.hpp>

namespace outlast {

/// T + shift: a failure-free period first. `shifted(weibull{shape, scale}, location)` is the
/// three-parameter Weibull.
template <lifetime Life>
[[nodiscard]] lifetime auto shifted(const Life& life, const real_t<Life>& shift) {
  const detail::parameter_checks check{"shifted"};
  return detail::retimed_life<detail::model_t<Life>>(detail::model_of(life), check.finite("shift", shift), 1);
}

/// factor * T: 24 turns a life in days into one in hours, and 1/3 is an acceleration factor of 3.
template <lifetime Life>
[[nodiscard]] lifetime auto time_scaled(const Life& life, const real_t<Life>& factor) {
  const detail::parameter_checks check{"time_scaled"};
  return detail::retimed_life<detail::model_t<Life>>(detail::model_of(life), 0, check.positive("factor", factor));
}

}  // namespace outlast
