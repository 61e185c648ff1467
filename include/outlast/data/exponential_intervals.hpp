// Exact confidence intervals for an exponential life, from the chi-square law of its total time on test.
#pragma once

#include <algorithm>
#include <cmath>

#include <outlast/data/life_data.hpp>
#include <outlast/numeric/estimate.hpp>
#include <outlast/numeric/special/gamma_and_erf.hpp>

namespace outlast {

/// What ended the test. A complete sample ended at a failure.
enum class terminated_by : unsigned char { failure, time };

struct exponential_intervals {
  interval<> rate;
  interval<> mean;  ///< Its upper end is infinite if nothing failed.

  [[nodiscard]] interval<> quantile(double p) const {
    const double cumulative = -std::log1p(-detail::question_checks{"exponential_intervals::quantile"}.fraction("p", p));
    return {mean.lower * cumulative, mean.upper * cumulative};
  }
};

/// Two-sided intervals. A test that ran to a set time might have been about to fail again, so its upper
/// bound on the rate counts one more failure.
[[nodiscard]] inline exponential_intervals exact_exponential_intervals(double total_time, double failures,
                                                                       terminated_by end, double level = 0.95) {
  const detail::question_checks check{"exact_exponential_intervals"};
  const double tail = (1 - check.fraction("level", level)) / 2;
  check.positive("total_time", total_time);
  check.require(check.non_negative("failures", failures) == std::floor(failures), "failures", "a whole number",
                failures);
  check.require(failures > 0 || end == terminated_by::time, "failures", "at least 1 if a failure ended the test",
                failures);
  const double fewest = failures > 0 ? boost::math::gamma_p_inv(failures, tail, detail::special_policy{}) : 0;
  const double most =
      boost::math::gamma_q_inv(failures + (end == terminated_by::time ? 1 : 0), tail, detail::special_policy{});
  return {{fewest / total_time, most / total_time}, {total_time / most, total_time / fewest}};
}

/// The same from exact failures and suspensions.
[[nodiscard]] inline exponential_intervals exact_exponential_intervals(const life_data& data, terminated_by end,
                                                                       double level = 0.95) {
  detail::require_exact_times("exact_exponential_intervals", data, "");
  double total_time = 0;
  for (const observation& each : data.observations()) {
    total_time += each.count * (each.lower - std::max(each.entry, 0.0));
  }
  return exact_exponential_intervals(total_time, data.failures(), end, level);
}

}  // namespace outlast
