// How the uncertainty of fitted parts carries over to a system.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <iterator>
#include <type_traits>
#include <vector>

#include <outlast/data/fit.hpp>

namespace outlast {

/// Where a measure lies. Its interval is symmetric in the measure itself, its logarithm, or its log-odds.
enum class measure_range : unsigned char { any, positive, probability };

/// A Wald interval for `measure(parts)`, by the delta method. `parts` holds the life of each fit, and the fits
/// must come from separate data. A part may be used any number of times.
template <class Measure>
  requires std::is_invocable_r_v<double, const Measure&, const std::vector<any_lifetime<double>>&>
[[nodiscard]] interval<> system_interval(const std::vector<fitted_model>& fits, const Measure& measure,
                                         measure_range range, double level = 0.95) {
  const detail::question_checks check{"system_interval"};
  const double z = detail::two_sided_deviate(check.function, level);
  std::vector<any_lifetime<double>> parts;
  std::ranges::transform(fits, std::back_inserter(parts), &fitted_model::life);
  const auto straightened = [&] {
    const double value = measure(parts);
    if (range == measure_range::probability) {
      return std::log(check.fraction("the measure", value)) - std::log1p(-value);
    }
    return range == measure_range::positive ? std::log(check.positive("the measure", value))
                                            : check.finite("the measure", value);
  };
  const double centre = straightened();
  double variance = 0;
  for (std::size_t i = 0; i < fits.size(); ++i) {
    const auto moved = [&](const detail::coordinates& at) {
      parts[i] = fits[i].likelihood().life(at);
      return straightened();
    };
    variance += detail::gradient_in_errors(fits[i].peak(), moved).squaredNorm();
    parts[i] = fits[i].life;
  }
  const auto bent = [&](double x) {
    if (range == measure_range::probability) {
      return 1 / (1 + std::exp(-x));
    }
    return range == measure_range::positive ? std::exp(x) : x;
  };
  return {bent(centre - z * std::sqrt(variance)), bent(centre + z * std::sqrt(variance))};
}

}  // namespace outlast
