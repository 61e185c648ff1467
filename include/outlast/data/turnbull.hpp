// The non-parametric maximum-likelihood estimate under any censoring.
#pragma once

#include <algorithm>
#include <vector>

#include <outlast/core/on_demand.hpp>
#include <outlast/data/life_data.hpp>

namespace outlast {

struct turnbull_estimate {
  /// Probability in (lower, upper], or exactly there if the two are equal. The data do not say where inside.
  struct mass {
    double lower;
    double upper;
    double probability;
    double survival;  ///< After it.
  };
  std::vector<mass> masses;

  /// Survival at `t`, which must not lie inside one of the masses.
  [[nodiscard]] double at(double t) const {
    const detail::question_checks check{"turnbull_estimate::at"};
    check.not_nan("t", t);
    const auto next = std::ranges::partition_point(masses, [t](const mass& each) { return each.upper <= t; });
    if (next != masses.end() && next->lower < t) {
      check.reject("t",
                   "outside (" + detail::to_text(next->lower) + ", " + detail::to_text(next->upper) +
                       "), where the data leave survival open",
                   t);
    }
    return next == masses.begin() ? 1 : (next - 1)->survival;
  }
};

[[nodiscard]] OUTLAST_DECLARE turnbull_estimate turnbull(const life_data& data);
OUTLAST_ON_DEMAND(turnbull);

}  // namespace outlast

#ifndef OUTLAST_COMPILED
#include <outlast/data/detail/turnbull.hpp>
#endif
