#pragma once

#include <outlast/core/checks.hpp>
#include <outlast/model/any_lifetime.hpp>
#include <outlast/tables/tabulated_life.hpp>

namespace outlast {

/// The same life, at about the cost of two Weibulls a point however costly it was. Survival, cdf,
/// density and hazard keep a relative `tolerance` in both tails. The table is fitted piece by piece
/// as it is used; copies and threads share it. To `failure_causes` it is one leaf.
template <lifetime Life>
[[nodiscard]] lifetime auto tabulate(const Life& life,
                                     const real_t<Life>& tolerance = detail::table_tolerance<real_t<Life>>()) {
  using Real = real_t<Life>;
  const detail::parameter_checks check{"tabulate"};
  const Real finest = detail::tolerance_for<Real>(1e-12, 1e-4);
  if (check.fraction("tolerance", tolerance) < finest) {
    check.reject("tolerance", "at least " + detail::to_rough_text(finest) + " for this number type", tolerance);
  }
  return detail::tabulated_life<Real>(life, detail::bare_value(tolerance) / 8, detail::bare_value(tolerance));
}

}  // namespace outlast
