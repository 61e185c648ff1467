// The product-limit and Nelson-Aalen estimates, for exact failures, suspensions and late entry.
#pragma once

#include <algorithm>
#include <cmath>
#include <functional>
#include <iterator>
#include <string_view>
#include <vector>

#include <outlast/data/life_data.hpp>
#include <outlast/numeric/estimate.hpp>
#include <outlast/numeric/special/gamma_and_erf.hpp>

namespace outlast {

/// An estimate from one failure time until the next.
struct estimate_step {
  double time;
  double at_risk;
  double failures;
  double value;
  double standard_error;
  interval<> band;  ///< Pointwise, and symmetric in the logarithm of the value.
};

struct step_estimate {
  estimate_step start;  ///< Before the first failure.
  std::vector<estimate_step> steps;

  [[nodiscard]] const estimate_step& at(double t) const {
    const auto next = std::ranges::upper_bound(steps, detail::question_checks{"step_estimate::at"}.not_nan("t", t), {},
                                               &estimate_step::time);
    return next == steps.begin() ? start : *std::prev(next);
  }
};

namespace detail {

/// The z for a two-sided interval of the given level.
inline double two_sided_deviate(std::string_view function, double level) {
  return normal_deviate((1 - question_checks{function}.fraction("level", level)) / 2);
}

/// The failure times and their risk sets. A unit is at risk after its entry, and at the time of its own suspension.
inline std::vector<estimate_step> risk_sets(std::string_view function, const life_data& data) {
  require_exact_times(function, data, ": use turnbull");
  std::vector<observation> exits = data.observations();
  std::vector<observation> entries;
  std::ranges::copy_if(exits, std::back_inserter(entries), &observation::is_late);
  std::ranges::sort(exits, std::greater<>{}, &observation::lower);
  std::ranges::sort(entries, std::greater<>{}, &observation::entry);
  std::vector<estimate_step> steps;
  double at_risk = 0;
  auto entry = entries.begin();
  for (auto exit = exits.begin(); exit != exits.end();) {
    const double time = exit->lower;
    double failures = 0;
    for (; exit != exits.end() && exit->lower == time; ++exit) {
      at_risk += exit->count;
      failures += exit->is_exact() ? exit->count : 0;
    }
    for (; entry != entries.end() && entry->entry >= time; ++entry) {
      at_risk -= entry->count;
    }
    if (failures > 0) {
      steps.push_back({time, std::max(at_risk, failures), failures, 0, 0, {}});
    }
  }
  std::ranges::reverse(steps);
  return steps;
}

}  // namespace detail

/// Survival, with Greenwood's standard error. Once it is 0, so are its error and its band.
[[nodiscard]] inline step_estimate kaplan_meier(const life_data& data, double level = 0.95) {
  const double z = detail::two_sided_deviate("kaplan_meier", level);
  step_estimate result{{0, data.units(), 0, 1, 0, {1, 1}}, detail::risk_sets("kaplan_meier", data)};
  double survival = 1;
  double variance = 0;  // of its logarithm
  for (estimate_step& each : result.steps) {
    const double left = each.at_risk - each.failures;
    each.value = survival *= left / each.at_risk;
    variance += left > 0 ? each.failures / each.at_risk / left : 0;
    each.standard_error = survival * std::sqrt(variance);
    const double factor = std::exp(z * std::sqrt(variance));
    each.band = {survival / factor, std::min(survival * factor, 1.0)};
  }
  return result;
}

/// The cumulative hazard, with Aalen's standard error.
[[nodiscard]] inline step_estimate nelson_aalen(const life_data& data, double level = 0.95) {
  const double z = detail::two_sided_deviate("nelson_aalen", level);
  step_estimate result{{0, data.units(), 0, 0, 0, {0, 0}}, detail::risk_sets("nelson_aalen", data)};
  double cumulative = 0;
  double variance = 0;
  for (estimate_step& each : result.steps) {
    each.value = cumulative += each.failures / each.at_risk;
    variance += each.failures / each.at_risk / each.at_risk;
    each.standard_error = std::sqrt(variance);
    const double factor = std::exp(z * each.standard_error / cumulative);
    each.band = {cumulative / factor, cumulative * factor};
  }
  return result;
}

}  // namespace outlast
