// A system's availability, from that of each of its units.
#pragma once

#include <concepts>
#include <cstddef>
#include <optional>
#include <span>
#include <string_view>
#include <utility>
#include <vector>

#include <outlast/measures/moments.hpp>
#include <outlast/repair/availability.hpp>
#include <outlast/repair/detail/alternation.hpp>
#include <outlast/structure/diagram/evaluation.hpp>

namespace outlast {
namespace detail {

/// A system's failures per unit time are its density, when each component's is its own failures per unit time.
template <std::same_as<double> Real>
availability_result combine_units(std::string_view function, const structure& system, std::vector<state<Real>> units) {
  const budget allowed = system.budget(function);
  units.resize(units.size() + system.diagram().modules.size());
  const state<Real> whole = evaluate_modules<Real>(system.diagram(), units.data(), &allowed, 0, 1);
  return {whole.survival, whole.failure, whole.density};
}

template <std::same_as<double> Real>
class repaired_system {
 public:
  repaired_system(std::string_view function, const structure& system, const std::vector<repairable>& units,
                  Real horizon)
      : function_(function), system_(system) {
    system.diagram().check_length(function, "units", units.size());
    for (std::size_t i = 0; i < units.size(); ++i) {
      const bool like_last = i > 0 && known_to_be_equal(units[i].life, units[i - 1].life) &&
                             known_to_be_equal(units[i].repair_time, units[i - 1].repair_time);
      if (!like_last) {
        kinds_.emplace_back(function, units[i].life, units[i].repair_time, horizon);
        counts_.push_back(0);
      }
      ++counts_.back();
    }
  }

  /// Without a time, at the horizon.
  [[nodiscard]] availability_result at(const std::optional<offset_point<Real>>& t = std::nullopt) const {
    std::vector<state<Real>> states;
    for (std::size_t i = 0; i < kinds_.size(); ++i) {
      states.insert(states.end(), counts_[i], t ? kinds_[i].at(*t) : kinds_[i].at_horizon);
    }
    return combine_units<Real>(function_, system_, std::move(states));
  }

  [[nodiscard]] availability_result over(Real from, Real to) const {
    const auto integrand = [&](const subinterval_point<block>& point, std::span<block> out) {
      for (std::size_t i = 0; i < block_size; ++i) {
        const availability_result now = at(point.place().in_lane(i));
        out[0].lanes[i] = now.availability;
        out[1].lanes[i] = now.unavailability;
        out[2].lanes[i] = now.failure_frequency;
      }
    };
    shape_hints<Real> hints;
    for (const alternation<Real>& each : kinds_) {
      hints.add(each.hints());
    }
    hints.sort_and_merge();
    const auto sums = integrate_over<Real>(hints, {from}, {to}, renewal_tolerance<Real>() / 2, 3, integrand, 400);
    for (const integral<Real>& each : sums) {
      if (!(each.error <= renewal_tolerance<Real>())) {
        throw_inaccurate(function_, "the average", each.error, renewal_tolerance<Real>());
      }
    }
    return {not_above(sums[0].value / (to - from), 1), not_above(sums[1].value / (to - from), 1),
            sums[2].value / (to - from)};
  }

 private:
  std::string_view function_;
  structure system_;
  std::vector<alternation<Real>> kinds_;
  std::vector<std::size_t> counts_;  ///< Of like units in a row.
};

}  // namespace detail

template <detail::on_demand>
availability_result availability(const structure& system, const std::vector<repairable>& units, double t) {
  return detail::repaired_system<double>("availability", system, units, t).at();
}

template <detail::on_demand>
availability_result interval_availability(const structure& system, const std::vector<repairable>& units, double from,
                                          double to) {
  const detail::question_checks check{"interval_availability"};
  check.require(to > check.non_negative("from", from), "to", "above from", to);
  return detail::repaired_system<double>(check.function, system, units, to).over(from, to);
}

template <detail::on_demand>
long_run_result long_run_availability(const structure& system, const std::vector<repairable>& units) {
  const detail::question_checks check{"long_run_availability"};
  system.diagram().check_length(check.function, "units", units.size());
  system.diagram().check_not_constant(check.function);
  std::vector<detail::state<double>> states;
  for (const repairable& each : units) {
    const double up = check.positive("a mean life", mean(detail::checked_positive(check.function, each.life)));
    const double down =
        check.positive("a mean repair time", mean(detail::checked_positive(check.function, each.repair_time)));
    states.push_back({up / (up + down), down / (up + down), 1 / (up + down)});
  }
  const availability_result whole = detail::combine_units(check.function, system, std::move(states));
  if (whole.failure_frequency < detail::smallest<double>()) {
    throw accuracy_error(detail::message(check.function, "the failure frequency is beyond the range of double"));
  }
  return {whole, whole.availability / whole.failure_frequency, whole.unavailability / whole.failure_frequency};
}

}  // namespace outlast
