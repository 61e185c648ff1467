// The search behind `spares_needed`.
#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include <outlast/core/checks.hpp>
#include <outlast/measures/point.hpp>
#include <outlast/systems/redundancy.hpp>
#include <outlast/tables/convolver.hpp>

namespace outlast::detail {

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

/// Cold spares have no `dormancy`.
template <real Real>
std::size_t fewest_spares(const any_lifetime<Real>& unit, const Real& mission, const Real& target,
                          const std::optional<Real>& dormancy, const Real& success) {
  const spares_search<Real> search(unit, mission, target);
  return !dormancy && success == 1 ? search.cold() : search.one_by_one(dormancy, success);
}
OUTLAST_PRECOMPILED(std::size_t fewest_spares(const any_lifetime<double>&, const double&, const double&,
                                              const std::optional<double>&, const double&));

}  // namespace outlast::detail
