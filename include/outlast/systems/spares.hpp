// Pools of spares behind several working units, and how many spares a mission needs.
#pragma once

#include <concepts>
#include <cstddef>
#include <optional>
#include <string_view>
#include <utility>
#include <vector>

#include <outlast/core/checks.hpp>
#include <outlast/measures/point.hpp>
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
  return {detail::pool_stages(*rate, static_cast<std::size_t>(working), static_cast<std::size_t>(spares), dormancy),
          std::nullopt, success};
}

/// Finds the fewest spares with which a standby group of like units meets a target.
template <real Real>
class spares_search {
  using life = any_lifetime<Real>;

 public:
  spares_search(const life& unit, const Real& mission, const Real& target)
      : unit_(unit), mission_(check.non_negative("mission", mission)), target_(check.fraction("target", target)) {}

  /// Doubles the group until it is enough, then finds the largest that is not, one binary digit at a time.
  [[nodiscard]] std::size_t cold() const {
    constexpr std::size_t most_doublings = 20;
    const convolver<Real> builder(256);
    const auto enough = [&](const life& group) { return meets(outlast::cdf(group, mission_)); };
    std::vector<life> powers{unit_};
    while (!enough(powers.back())) {
      if (powers.size() > most_doublings) {
        give_up((std::size_t{1} << most_doublings) - 1);
      }
      powers.push_back(builder.multiple(powers.back(), 2));
    }
    powers.pop_back();
    std::optional<life> too_few;
    std::size_t units = 0;
    for (; !powers.empty(); powers.pop_back()) {
      const life more = too_few ? builder.extended(*too_few, powers.back(), std::nullopt) : powers.back();
      if (!enough(more)) {
        too_few = more;
        units += std::size_t{1} << (powers.size() - 1);
      }
    }
    return units;
  }

  /// Adds one spare at a time. `lost` is the risk through changeovers that failed, which no further spare mends.
  [[nodiscard]] std::size_t one_by_one(const std::optional<Real>& dormancy, const Real& success) const {
    constexpr std::size_t most = 500;
    const convolver<Real> builder(most / 8);
    life stage = unit_;
    Real reached = 1;
    Real lost = 0;
    for (std::size_t spares = 0;; ++spares) {
      const Real risk = reached * outlast::cdf(stage, mission_);
      if (meets(lost + risk)) {
        return spares;
      }
      lost += (1 - success) * risk;
      if (!meets(lost)) {
        check.reject("target", "below " + to_text(Real(1 - lost)) + " with changeovers that can fail", target_);
      }
      if (spares == most) {
        give_up(most);
      }
      reached *= success;
      stage = dormancy == 1 ? life(parallel(copies(spares + 2, unit_))) : builder.extended(stage, unit_, dormancy);
    }
  }

 private:
  [[nodiscard]] bool meets(const Real& risk) const { return risk <= 1 - target_; }

  [[noreturn]] void give_up(std::size_t spares) const {
    check.reject("target", "within reach of " + to_text(spares) + " spares", target_);
  }

  static constexpr question_checks check{"spares_needed"};
  life unit_;
  Real mission_;
  Real target_;
};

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
  return detail::spares_search<real_t<Life>>(unit, mission, target).cold();
}

template <real Option, lifetime Life>
[[nodiscard]] std::size_t spares_needed(const changeover<Option>& switching, const Life& unit,
                                        const real_t<Life>& mission, const real_t<Life>& target) {
  using Real = real_t<Life>;
  const detail::spares_search<Real> search(unit, mission, target);
  return switching.probability() == 1 ? search.cold()
                                      : search.one_by_one(std::nullopt, static_cast<Real>(switching.probability()));
}

template <real Factor, real Option, lifetime Life>
[[nodiscard]] std::size_t spares_needed(const dormancy<Factor>& ageing, const changeover<Option>& switching,
                                        const Life& unit, const real_t<Life>& mission, const real_t<Life>& target) {
  using Real = real_t<Life>;
  return detail::spares_search<Real>(unit, mission, target)
      .one_by_one(static_cast<Real>(ageing.factor()), static_cast<Real>(switching.probability()));
}

template <real Factor, lifetime Life>
[[nodiscard]] std::size_t spares_needed(const dormancy<Factor>& ageing, const Life& unit, const real_t<Life>& mission,
                                        const real_t<Life>& target) {
  return outlast::spares_needed(ageing, changeover{1}, unit, mission, target);
}

}  // namespace outlast
