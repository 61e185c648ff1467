// What an ageing class and the mean lives alone say, by the theorems of Barlow and Proschan. They
// are for independent lives that do not reach below zero.
#pragma once

#include <vector>

#include <outlast/core/on_demand.hpp>
#include <outlast/distributions/exponential.hpp>
#include <outlast/measures/moments.hpp>
#include <outlast/structure/sets.hpp>
#include <outlast/systems/redundancy.hpp>

namespace outlast {

/// R(t) is at least this for a coherent system of IFR components, while t is below each of their means.
template <detail::on_demand = void>
[[nodiscard]] double ifr_survival_bound(const structure& system, const std::vector<double>& means, double t);

/// The same for one IFR part: exp(-t / mean).
template <detail::on_demand = void>
[[nodiscard]] double ifr_survival_bound(double mean, double t) {
  return ifr_survival_bound(structure::from_paths({{0}}), {mean}, t);
}

/// The mean life of a coherent system of IFRA components lies between those of its best path and its
/// worst cut, were the components exponential.
[[nodiscard]] OUTLAST_DECLARE interval<> ifra_mean_bounds(const structure& system, const std::vector<double>& means);
OUTLAST_ON_DEMAND(ifra_mean_bounds);

/// The standard deviation of that system's life is at most this: it is IFRA too, and an IFRA life's is at most its
/// mean.
[[nodiscard]] OUTLAST_DECLARE double ifra_deviation_bound(const structure& system, const std::vector<double>& means);
OUTLAST_ON_DEMAND(ifra_deviation_bound);

}  // namespace outlast

#ifndef OUTLAST_COMPILED
#include <outlast/analysis/detail/exponential_bounds.hpp>
#endif
