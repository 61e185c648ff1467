// Bounds on a structure's probability from its minimal paths and cuts. The min-max bounds hold for
// associated components too, where the exact value for independent ones does not.
#pragma once

#include <cmath>
#include <string_view>
#include <vector>

#include <outlast/numeric/estimate.hpp>
#include <outlast/structure/sets.hpp>

namespace outlast {

struct structure_bounds {
  /// Esary and Proschan's: as if the cuts were independent of each other, and as if the paths were.
  interval<> product;
  /// From the best single path, and from the worst single cut.
  interval<> min_max;
};

namespace detail {

/// Logarithms of the probabilities that the likeliest set occurs and, were they independent, that none does.
struct set_logs {
  double likeliest;
  double none;
};

/// Likely sets are taken one by one. For the rest, ln(1 - x) is a power series, and sums of powers need no list.
inline set_logs logs_of_sets(std::string_view function, const structure& system,
                             const std::vector<state<double>>& components, set_kind kind) {
  const set_family family(system.diagram(), kind, system.budget(function));
  cheapest_first search(family, costs_of(components, kind));
  set_logs result{search.done() ? -infinity<double>() : -search.next_cost(), 0};
  while (!search.done() && search.next_cost() < 3) {
    result.none += std::log(-std::expm1(-search.next_cost()));
    if (result.none < 2 * std::log(smallest<double>())) {
      return result;
    }
    static_cast<void>(search.next());
  }
  for (int power = 1; power <= 13; ++power) {
    result.none -= search.remaining_sum(power) / power;
  }
  return result;
}

inline structure_bounds bounds_of(std::string_view function, const structure& system,
                                  const std::vector<double>& probabilities, bool failure) {
  const std::vector<state<double>> components = states_from(function, system, probabilities, failure);
  const set_logs against = logs_of_sets(function, system, components, failure ? set_kind::paths : set_kind::cuts);
  const set_logs in_favour = logs_of_sets(function, system, components, failure ? set_kind::cuts : set_kind::paths);
  return {{std::exp(against.none), 0 - std::expm1(in_favour.none)},
          {std::exp(in_favour.likeliest), 0 - std::expm1(against.likeliest)}};
}

}  // namespace detail

/// Bounds on `reliability(system, reliabilities)`. No path or cut needs to be listed.
[[nodiscard]] inline structure_bounds reliability_bounds(const structure& system,
                                                         const std::vector<double>& reliabilities) {
  return detail::bounds_of("reliability_bounds", system, reliabilities, false);
}

/// Bounds on `unreliability(system, unreliabilities)`. `product.upper` is the min-cut upper bound of fault tree tools.
[[nodiscard]] inline structure_bounds unreliability_bounds(const structure& system,
                                                           const std::vector<double>& unreliabilities) {
  return detail::bounds_of("unreliability_bounds", system, unreliabilities, true);
}

}  // namespace outlast
