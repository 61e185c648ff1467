// Pools of spares behind several working units, and how many spares a mission needs.
#pragma once

#include <concepts>
#include <cstddef>
#include <optional>
#include <string_view>
#include <utility>

#include <outlast/core/checks.hpp>
#include <outlast/measures/point.hpp>
#include <outlast/systems/detail/spares_search.hpp>
#include <outlast/systems/standby.hpp>

namespace outlast {
namespace detail {

template <std::integral Working, std::integral Spares, real Real>
standby_group<Real> pool(const parameter_checks& check, Working working, Spares spares, const any_lifetime<Real>& unit,
                         const Real& dormancy, const Real& success) {
  check.require(std::cmp_greater(working, 0), "working", "at least 1", working);
  check.require(std::cmp_greater_equal(spares, 0), "spares", "non-negative", spares);
  const std::optional<Real> rate = detail::exponential_rate(unit);
  if (!rate) {
    check.fail(
        "unit must be an exponential life: with any other, units of different ages work side by side, and the "
        "pool's life is not a sum of stages");
  }
  return detail::general_group<Real>(
      detail::pool_stages(*rate, static_cast<std::size_t>(working), static_cast<std::size_t>(spares), dormancy),
      std::nullopt, success);
}

}  // namespace detail

/// `working` exponential units must all run, and any that fails is replaced from `spares` cold spares.
template <real Option, std::integral Working, std::integral Spares, lifetime Life>
[[nodiscard]] lifetime auto cold_pool(const changeover<Option>& switching, Working working, Spares spares,
                                      const Life& unit) {
  using Real = real_t<Life>;
  return detail::pool({"cold_pool"}, working, spares, any_lifetime<Real>(unit), Real(0),
                      static_cast<Real>(switching.probability()));
}

template <std::integral Working, std::integral Spares, lifetime Life>
[[nodiscard]] lifetime auto cold_pool(Working working, Spares spares, const Life& unit) {
  return outlast::cold_pool(changeover{1}, working, spares, unit);
}

/// The same with spares that fail while they wait, at the dormancy times the working rate.
template <real Factor, std::integral Working, std::integral Spares, lifetime Life>
[[nodiscard]] lifetime auto warm_pool(const dormancy<Factor>& ageing, Working working, Spares spares,
                                      const Life& unit) {
  using Real = real_t<Life>;
  return detail::pool({"warm_pool"}, working, spares, any_lifetime<Real>(unit), static_cast<Real>(ageing.factor()),
                      Real(1));
}

/// The fewest cold spares, besides the working unit, with which the mission is survived with
/// probability `target` or more. Options come first, as for a standby group.
template <lifetime Life>
[[nodiscard]] std::size_t spares_needed(const Life& unit, const real_t<Life>& mission, const real_t<Life>& target) {
  return detail::fewest_spares<real_t<Life>>(unit, mission, target, std::nullopt, 1);
}

template <real Option, lifetime Life>
[[nodiscard]] std::size_t spares_needed(const changeover<Option>& switching, const Life& unit,
                                        const real_t<Life>& mission, const real_t<Life>& target) {
  using Real = real_t<Life>;
  return detail::fewest_spares<Real>(unit, mission, target, std::nullopt, static_cast<Real>(switching.probability()));
}

template <real Factor, real Option, lifetime Life>
[[nodiscard]] std::size_t spares_needed(const dormancy<Factor>& ageing, const changeover<Option>& switching,
                                        const Life& unit, const real_t<Life>& mission, const real_t<Life>& target) {
  using Real = real_t<Life>;
  return detail::fewest_spares<Real>(unit, mission, target, static_cast<Real>(ageing.factor()),
                                     static_cast<Real>(switching.probability()));
}

template <real Factor, lifetime Life>
[[nodiscard]] std::size_t spares_needed(const dormancy<Factor>& ageing, const Life& unit, const real_t<Life>& mission,
                                        const real_t<Life>& target) {
  return outlast::spares_needed(ageing, changeover{1}, unit, mission, target);
}

}  // namespace outlast
