// Bounds on a structure's probability from its minimal paths and cuts. The min-max bounds hold for
// associated components too, where the exact value for independent ones does not.
#pragma once

#include <vector>

#include <outlast/core/on_demand.hpp>
#include <outlast/numeric/estimate.hpp>
#include <outlast/structure/sets.hpp>

namespace outlast {

struct structure_bounds {
  /// Esary and Proschan's: as if the cuts were independent of each other, and as if the paths were.
  interval<> product;
  /// From the best single path, and from the worst single cut.
  interval<> min_max;
};

/// Bounds on `reliability(system, reliabilities)`. No path or cut needs to be listed.
[[nodiscard]] OUTLAST_DECLARE structure_bounds reliability_bounds(const structure& system,
                                                                  const std::vector<double>& reliabilities);
OUTLAST_ON_DEMAND(reliability_bounds);

/// Bounds on `unreliability(system, unreliabilities)`. `product.upper` is the min-cut upper bound of fault tree tools.
[[nodiscard]] OUTLAST_DECLARE structure_bounds unreliability_bounds(const structure& system,
                                                                    const std::vector<double>& unreliabilities);
OUTLAST_ON_DEMAND(unreliability_bounds);

}  // namespace outlast

#ifndef OUTLAST_COMPILED
#include <outlast/analysis/detail/set_bounds.hpp>
#endif
