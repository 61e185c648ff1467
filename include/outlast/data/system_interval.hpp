// How the uncertainty of fitted parts carries over to a system.
#pragma once

#include <functional>
#include <type_traits>
#include <utility>
#include <vector>

#include <outlast/core/on_demand.hpp>
#include <outlast/data/fit.hpp>

namespace outlast {

/// Where a measure lies. Its interval is symmetric in the measure itself, its logarithm, or its log-odds.
enum class measure_range : unsigned char { any, positive, probability };

namespace detail {

using system_measure = std::function<double(const std::vector<any_lifetime<double>>&)>;

/// `parts` holds the life of each fit.
template <on_demand = void>
interval<> delta_method_interval(const std::vector<const basic_fitted_model<>*>& fits,
                                 std::vector<any_lifetime<double>> parts, const system_measure& measure,
                                 measure_range range, double level);

}  // namespace detail

/// A Wald interval for `measure(parts)`, by the delta method. `parts` holds the life of each fit, and the fits
/// must come from separate data. A part may be used any number of times.
template <class Measure>
  requires std::is_invocable_r_v<double, const Measure&, const std::vector<any_lifetime<double>>&>
[[nodiscard]] interval<> system_interval(const std::vector<fitted_model>& fits, const Measure& measure,
                                         measure_range range, double level = 0.95) {
  std::vector<const detail::basic_fitted_model<>*> bases;
  std::vector<any_lifetime<double>> parts;
  for (const fitted_model& each : fits) {
    bases.push_back(&each);
    parts.push_back(each.life);
  }
  return detail::delta_method_interval(bases, std::move(parts), std::cref(measure), range, level);
}

}  // namespace outlast

#ifndef OUTLAST_COMPILED
#include <outlast/data/detail/delta_method.hpp>
#endif
