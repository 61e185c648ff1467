#include <algorithm>
#include <cmath>
#include <cstddef>
#include <functional>
#include <map>
#include <random>
#include <stdexcept>
#include <utility>
#include <vector>

#include <boost/math/special_functions/gamma.hpp>

#include <outlast/design/allocation.hpp>

#include "support/catch.hpp"
#include "support/random.hpp"

namespace allocation_test {

namespace ol = outlast;
using testing::near;

ol::allocation_problem random_problem(unsigned seed, std::size_t stages, std::size_t budgets) {
  std::mt19937_64 engine(seed);
  ol::allocation_problem problem{{}, std::vector<double>(budgets, 0), 1};
  for (std::size_t s = 0; s < stages; ++s) {
    std::vector<double> costs(budgets);
    for (std::size_t b = 0; b < budgets; ++b) {
      costs[b] = std::ceil(testing::log_uniform(engine, 1, 9) * 8) / 8;
      problem.budgets[b] += 3 * costs[b];
    }
    problem.stages.push_back({ol::exponential{testing::log_uniform(engine, 0.01, 1)}, costs,
                              s % 2 == 0 ? ol::redundancy::active : ol::redundancy::standby});
  }
  return problem;
}

/// Tries every allocation, and keeps the best reliability at each first cost.
void enumerate(const ol::allocation_problem& problem, std::size_t stage, std::vector<double> spent, double reliability,
               std::map<double, double>& best) {
  if (stage == problem.stages.size()) {
    best[spent[0]] = std::max(best[spent[0]], reliability);
    return;
  }
  const ol::allocation_stage& here = problem.stages[stage];
  const double rate = here.unit.target<ol::exponential<>>()->rate();
  for (int copies = 1;; ++copies) {
    std::ranges::transform(spent, here.costs, spent.begin(), std::plus<>{});
    if (!std::ranges::equal(spent, problem.budgets, std::less_equal<>{})) {
      return;
    }
    const double own = here.kind == ol::redundancy::active ? 1 - std::pow(-std::expm1(-rate), copies)
                                                           : boost::math::gamma_q(copies, rate);
    enumerate(problem, stage + 1, spent, reliability * own, best);
  }
}

TEST_CASE("allocations and their front agree with brute force", "[design]") {
  for (unsigned seed = 0; seed < 30; ++seed) {
    INFO("seed " << seed);
    const ol::allocation_problem problem = random_problem(seed, 2 + seed % 4, 1 + seed % 3);
    std::map<double, double> best;
    enumerate(problem, 0, std::vector<double>(problem.budgets.size(), 0), 1, best);
    double record = 0;
    std::erase_if(
        best, [&](const auto& each) { return each.second <= std::exchange(record, std::max(record, each.second)); });
    const std::vector<ol::allocation> front = ol::cost_reliability_front(problem);
    REQUIRE(front.size() == best.size());
    for (const ol::allocation& each : front) {
      CHECK(near(each.reliability, best.at(each.costs[0]), 1e-13));
    }
    CHECK(near(ol::allocate_redundancy(problem).reliability, record, 1e-13));
  }
}

TEST_CASE("standby copies of any life, and budgets that are met exactly", "[design]") {
  const ol::weibull unit{2, 1};
  const ol::allocation found = ol::allocate_redundancy({{{unit, {0.1}, ol::redundancy::standby, 0.25}}, {0.3}, 1});
  CHECK(found.copies == std::vector<std::size_t>{3});
  CHECK(near(found.unreliability, ol::cdf(ol::warm_standby(ol::dormancy{0.25}, unit, unit, unit), 1), 1e-9));
  CHECK_ERROR(ol::allocate_redundancy({{{unit, {2}}}, {1.5}, 1}), ol::design_error,
              "outlast::allocate_redundancy: budget 0 is 0.5 short of the fewest copies");
  CHECK_ERROR(ol::allocate_redundancy({{{unit, {2, 1}}}, {3}, 1}), std::invalid_argument,
              "outlast::allocate_redundancy: the number of a stage's costs must be that of the budgets, got 2");
  ol::allocation_problem large = random_problem(1, 20, 3);
  large.search_size = 100;
  CHECK_ERROR(ol::allocate_redundancy(large), ol::limit_error,
              "outlast::allocate_redundancy: the search outgrew the limit search_size = 100");
}

}  // namespace allocation_test
