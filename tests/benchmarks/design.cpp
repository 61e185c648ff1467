// The ten budget problems beside R, if it is installed with nloptr, and redundancy allocation.

#include <cstddef>
#include <cstdio>
#include <random>
#include <sstream>
#include <string>
#include <vector>

#include <outlast/design/allocation.hpp>
#include <outlast/design/optimise.hpp>

#include "compare.hpp"

namespace {

namespace ol = outlast;

double solve_budget_problems() {
  const auto design = [](const std::vector<double>& x) {
    const auto twin = ol::weibull_from_rate(1.0 / 3, x[1]);
    return ol::series(ol::weibull_from_rate(1.0 / 3, x[0]), ol::parallel(twin, twin));
  };
  const auto cost = [](const std::vector<double>& x) { return 0.6 + 1 / x[0] + 2 / x[1]; };
  double evaluations = 0;
  for (int budget = 1; budget <= 10; ++budget) {
    const ol::optimum best =
        ol::maximise(design, ol::measure::mean, {{1, 1}, {1e-2, 1e-2}, {}, {ol::equal_to(cost, budget)}});
    bench::require_agreement(best.parameters[0], 2.10342618 / (budget - 0.6), 1e-6);
    bench::require_agreement(best.parameters[1], 3.81253629 / (budget - 0.6), 1e-6);
    bench::require_agreement(best.value, 0.451788665626 * (budget - 0.6), 1e-9);
    evaluations += static_cast<double>(best.evaluations);
  }
  return evaluations;
}

void compare_with_r() {
  std::istringstream report(bench::output_of("Rscript '" OUTLAST_TESTS_DIR "/benchmarks/budget.R'"));
  std::string algorithm;
  double theirs = 0;
  if (!(report >> algorithm >> theirs)) {
    std::printf("R with nloptr did not solve the budget problems, so there is no ratio for them\n");
    return;
  }
  const double ours = bench::best_seconds(20, solve_budget_problems);
  std::printf("Budget problems: %.5f s in %.0f evaluations, R with %s %.3f s, ratio %.1f\n", ours,
              solve_budget_problems(), algorithm.c_str(), theirs, theirs / ours);
}

/// Twenty Weibull stages, every other one in standby, with money for four copies of each.
ol::allocation_problem twenty_stages(std::size_t budgets) {
  std::mt19937 engine(1);
  std::uniform_real_distribution share(1.0, 9.0);
  ol::allocation_problem problem{{}, std::vector<double>(budgets, 0), 1};
  for (int s = 0; s < 20; ++s) {
    std::vector<double> costs(budgets);
    for (std::size_t b = 0; b < budgets; ++b) {
      problem.budgets[b] += 4 * (costs[b] = share(engine));
    }
    problem.stages.push_back(
        {ol::weibull{1.5, share(engine)}, costs, s % 2 == 0 ? ol::redundancy::active : ol::redundancy::standby});
  }
  return problem;
}

}  // namespace

void bench::add_design() {
  compare_with_r();
  add("allocate/one_budget", [] { return ol::allocate_redundancy(twenty_stages(1)).reliability; });
  add("allocate/three_budgets", [] { return ol::allocate_redundancy(twenty_stages(3)).reliability; });
  add("allocate/front", [] { return ol::cost_reliability_front(twenty_stages(1)).back().reliability; });
}
