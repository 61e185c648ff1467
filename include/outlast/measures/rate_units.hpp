// The units in which handbooks state failure rates.
#pragma once

#include <string_view>

#include <outlast/core/checks.hpp>

namespace outlast {
namespace detail {

template <number Number, real Real = deduced_real<Number>>
Real checked_rate(std::string_view function, const Number& rate) {
  return question_checks{function}.require(rate >= 0, "rate", "non-negative", static_cast<Real>(rate));
}

}  // namespace detail

/// Failures in time: failures per 1e9 hours, from a rate per hour.
template <number Rate>
[[nodiscard]] real auto to_fit(const Rate& per_hour) {
  return detail::checked_rate("to_fit", per_hour) * 1'000'000'000;
}

/// A rate per hour, from failures per 1e9 hours.
template <number Rate>
[[nodiscard]] real auto from_fit(const Rate& fit) {
  return detail::checked_rate("from_fit", fit) / 1'000'000'000;
}

/// Percent per 1000 hours, from a rate per hour.
template <number Rate>
[[nodiscard]] real auto to_percent_per_1000_hours(const Rate& per_hour) {
  return detail::checked_rate("to_percent_per_1000_hours", per_hour) * 100'000;
}

/// A rate per hour, from percent per 1000 hours.
template <number Rate>
[[nodiscard]] real auto from_percent_per_1000_hours(const Rate& percent) {
  return detail::checked_rate("from_percent_per_1000_hours", percent) / 100'000;
}

}  // namespace outlast
