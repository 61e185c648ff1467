// Redundancy allocation: how many copies to give each stage of a series, for the best chance over a mission.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <optional>
#include <string_view>
#include <utility>
#include <vector>

#include <outlast/design/design_error.hpp>
#include <outlast/design/detail/knapsack.hpp>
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

namespace detail {

class allocator {
 public:
  allocator(std::string_view function, const allocation_problem& problem)
      : check_{function},
        problem_(&problem),
        spare_(spare_budgets()),
        stages_(tabulate_stages()),
        search_(stages_, spare_, {function, "search_size", problem.search_size}) {}

  /// The best with no more than `limit` of the first budget spent beyond the fewest copies.
  allocation best(double limit) {
    std::vector<double> budgets = spare_;
    budgets[0] = std::min(budgets[0], limit);
    allocation result{search_.best_within(budgets), std::vector<double>(budgets.size(), 0), 0, 0};
    double loss = 0;
    for (std::size_t s = 0; s < stages_.size(); ++s) {
      loss += stages_[s].losses[result.copies[s]];
      result.copies[s] += problem_->stages[s].fewest;
      for (std::size_t b = 0; b < budgets.size(); ++b) {
        result.costs[b] += stages_[s].costs[b] * static_cast<double>(result.copies[s]);
      }
    }
    result.reliability = std::exp(-loss);
    result.unreliability = -std::expm1(-loss);
    return result;
  }

  /// From the dearest down, each is the best that costs less than the one before.
  std::vector<allocation> front() {
    const double slack = 1e-12 * problem_->budgets[0];
    const double base = problem_->budgets[0] + slack - spare_[0];
    std::vector<allocation> result;
    for (double limit = spare_[0]; limit >= 0; limit = result.back().costs[0] - base - 4 * slack - smallest<double>()) {
      allocation next = best(limit);
      if (!result.empty() && next.unreliability <= result.back().unreliability * (1 + 1e-13) &&
          next.reliability >= result.back().reliability * (1 - 1e-13)) {
        result.pop_back();
      }
      result.push_back(std::move(next));
      budget{check_.function, "search_size", problem_->search_size}.check(result.size() * stages_.size(), "the front");
    }
    std::ranges::reverse(result);
    return result;
  }

 private:
  /// What is left after the fewest copies, with a margin for the rounding of sums of costs.
  [[nodiscard]] std::vector<double> spare_budgets() const {
    check_.non_negative("mission", problem_->mission);
    check_.require(!problem_->budgets.empty(), "the number of budgets", "at least 1", problem_->budgets.size());
    check_.require(!problem_->stages.empty() && problem_->stages.size() <= 2000, "the number of stages",
                   "from 1 to 2000", problem_->stages.size());
    std::vector<double> spare;
    for (const double each : problem_->budgets) {
      spare.push_back(check_.non_negative("a budget", each) * (1 + 1e-12));
    }
    std::vector<double> fewest;
    for (const allocation_stage& stage : problem_->stages) {
      check_.require(stage.costs.size() == spare.size(), "the number of a stage's costs", "that of the budgets",
                     stage.costs.size());
      check_.require(stage.fewest >= 1 && stage.fewest <= stage.most, "fewest", "from 1 to most", stage.fewest);
      check_.require(!stage.dormancy || stage.kind == redundancy::standby, "dormancy", "given only for standby copies",
                     check_.probability("dormancy", stage.dormancy.value_or(0)));
      fewest.push_back(static_cast<double>(stage.fewest));
      for (std::size_t b = 0; b < spare.size(); ++b) {
        spare[b] -= check_.non_negative("a cost", stage.costs[b]) * fewest.back();
      }
    }
    if (const auto tightest = std::ranges::min_element(spare); *tightest < 0) {
      throw design_error(check_.function, design_error::reason::infeasible,
                         "budget " + to_text(tightest - spare.begin()) + " is " + to_rough_text(-*tightest) +
                             " short of the fewest copies",
                         fewest);
    }
    return spare;
  }

  /// A stage's loss is its cumulative hazard, which adds up over a series.
  [[nodiscard]] std::vector<knapsack_stage> tabulate_stages() const {
    std::vector<knapsack_stage> result;
    for (const allocation_stage& stage : problem_->stages) {
      knapsack_stage& next = result.emplace_back(knapsack_stage{stage.costs, {}});
      const auto affordable = [&] {
        return std::ranges::equal(stage.costs, spare_, [&](double cost, double left) {
          return cost * static_cast<double>(next.losses.size()) <= left;
        });
      };
      const bool active = stage.kind == redundancy::active || stage.dormancy == 1;
      const standby_builder<double> builder(std::min<std::size_t>(stage.most, 32));
      any_lifetime<double> group = stage.unit;
      for (std::size_t count = 1;
           count <= stage.most && affordable() && (next.losses.empty() || next.losses.back() > 0); ++count) {
        if (count > 1) {
          group = active ? any_lifetime<double>(parallel(copies(count, stage.unit)))
                         : builder.extended(group, stage.unit, stage.dormancy);
        }
        if (count >= stage.fewest) {
          next.losses.push_back(std::min(cumulative_hazard(group, problem_->mission), 1e300));
        }
      }
    }
    return result;
  }

  parameter_checks check_;
  const allocation_problem* problem_;
  std::vector<double> spare_;
  std::vector<knapsack_stage> stages_;
  knapsack search_;
};

}  // namespace detail

/// The allocation that is most likely to survive the mission within all budgets. The search is exhaustive.
[[nodiscard]] inline allocation allocate_redundancy(const allocation_problem& problem) {
  return detail::allocator("allocate_redundancy", problem).best(detail::infinity<double>());
}

/// Every allocation within the budgets that no other beats in both reliability and the first cost, from the cheapest
/// up.
[[nodiscard]] inline std::vector<allocation> cost_reliability_front(const allocation_problem& problem) {
  return detail::allocator("cost_reliability_front", problem).front();
}

}  // namespace outlast
