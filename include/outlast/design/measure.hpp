// Measures as objects, to be handed to a search. Any other callable from a lifetime to a number will do too.
#pragma once

#include <concepts>
#include <type_traits>

#include <outlast/measures/moments.hpp>
#include <outlast/measures/point.hpp>
#include <outlast/measures/quantile.hpp>

namespace outlast {

/// `Build` makes a lifetime from `Parameters`, and `Measure` makes a number from that.
template <class Measure, class Build, class Parameters>
concept measure_of = lifetime<std::remove_cvref_t<std::invoke_result_t<const Build&, const Parameters&>>> &&
                     real<std::invoke_result_t<const Measure&, std::invoke_result_t<const Build&, const Parameters&>>>;

namespace measure {

inline constexpr auto mean = [](const lifetime auto& life) { return outlast::mean(life); };

[[nodiscard]] inline auto survival(double t) {
  return [t](const lifetime auto& life) { return outlast::survival(life, t); };
}

/// For a target near certainty, this has the digits that `survival` lacks.
[[nodiscard]] inline auto cdf(double t) {
  return [t](const lifetime auto& life) { return outlast::cdf(life, t); };
}

[[nodiscard]] inline auto quantile(double p) {
  return [p](const lifetime auto& life) { return outlast::quantile(life, p); };
}

[[nodiscard]] inline auto rated_life(double fraction = 0.1) { return quantile(fraction); }

}  // namespace measure
}  // namespace outlast
