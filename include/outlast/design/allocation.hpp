// Redundancy allocation: how many copies to give each stage of a series, for the best chance over a mission.
#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include <outlast/core/limit_error.hpp>
#include <outlast/core/on_demand.hpp>
#include <outlast/design/design_error.hpp>
#include <outlast/measures/point.hpp>
#include <outlast/systems/standby.hpp>

namespace outlast {

enum class redundancy : unsigned char { active, standby };

struct allocation_stage {
  any_lifetime<double> unit;
  std::vector<double> costs;  ///< Of one copy, in each budget.
  redundancy kind = redundancy::active;
  std::optional<double> dormancy{};  ///< Makes standby copies warm.
  std::size_t fewest = 1;
  std::size_t most = 100;
};

struct allocation_problem {
  std::vector<allocation_stage> stages;
  std::vector<double> budgets;
  double mission;
  std::size_t search_size = 20'000'000;  ///< Past this many partial choices, there is a `limit_error`.
};

struct allocation {
  std::vector<std::size_t> copies;
  std::vector<double> costs;
  double reliability;
  double unreliability;
};

/// The allocation that is most likely to survive the mission within all budgets. The search is exhaustive.
[[nodiscard]] OUTLAST_DECLARE allocation allocate_redundancy(const allocation_problem& problem);
OUTLAST_ON_DEMAND(allocate_redundancy);

/// Every allocation within the budgets that no other beats in both reliability and the first cost, from the cheapest
/// up.
[[nodiscard]] OUTLAST_DECLARE std::vector<allocation> cost_reliability_front(const allocation_problem& problem);
OUTLAST_ON_DEMAND(cost_reliability_front);

}  // namespace outlast

#ifndef OUTLAST_COMPILED
#include <outlast/design/detail/allocator.hpp>
#endif
