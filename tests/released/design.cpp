#include <cmath>
#include <concepts>
#include <cstddef>
#include <functional>
#include <numbers>
#include <optional>
#include <stdexcept>
#include <vector>

#include <outlast/design/allocation.hpp>
#include <outlast/design/design_error.hpp>
#include <outlast/design/measure.hpp>
#include <outlast/design/optimise.hpp>
#include <outlast/design/print.hpp>
#include <outlast/design/sensitivity.hpp>
#include <outlast/design/solve.hpp>
#include <outlast/distributions/exponential.hpp>

#include "expect.hpp"

namespace outlast {
class design_error;
struct constraint;
struct design_problem;
struct optimum;
struct allocation_stage;
struct allocation_problem;
struct allocation;
struct sensitivity_result;
}  // namespace outlast

namespace released_design {

namespace ol = outlast;
using namespace released;

using values = std::vector<double>;

static_assert(std::same_as<ol::design_function, std::function<double(const values&)>>);
static_assert(std::derived_from<ol::design_error, std::runtime_error>);
static_assert(ol::real<ol::dual>);

double first(const values& x) { return x[0]; }

void measures() {
  const ol::exponential life{1};
  expect_near(ol::measure::mean(life), 1);
  expect_near(ol::measure::survival(1)(life), std::exp(-1));
  expect_near(ol::measure::cdf(1)(life), 1 - std::exp(-1));
  expect_near(ol::measure::quantile(0.5)(life), std::numbers::ln2);
  expect_near(ol::measure::rated_life()(life), -std::log(0.9));
  expect_near(ol::measure::rated_life(0.5)(life), std::numbers::ln2);
  are_functions<decltype(ol::measure::survival(1))>(ol::measure::survival);
  are_functions<decltype(ol::measure::cdf(1))>(ol::measure::cdf);
  are_functions<decltype(ol::measure::quantile(1))>(ol::measure::quantile, ol::measure::rated_life);
}

void solving() {
  const auto build = [](double rate) { return ol::exponential{rate}; };
  static_assert(ol::measure_of<decltype(ol::measure::mean), decltype(build), double>);
  static_assert(!ol::measure_of<int, decltype(build), double>);
  expect_near(ol::solve_for(build, ol::measure::mean, 4, 1), 0.25);
  expect_near(ol::solve_for([](double x) { return x * x * x; }, 8, 1), 2);
}

void errors() {
  using enum ol::design_error::reason;
  expect_throw<ol::design_error>([] { return ol::solve_for([](double x) { return std::tanh(x); }, 2, 1); });
  for (const ol::design_error::reason why : {unreachable_target, infeasible, unbounded, not_converged}) {
    const ol::design_error error("search", why, "a cause", {1, 2});
    expect(error.why() == why && is<values>(error.best_point()) == values{1, 2});
  }
}

void constraints() {
  using relation = ol::constraint::relation;
  const auto [function, must_be, limit] = ol::equal_to(first, 2);
  expect(is<ol::design_function>(function)({3}) == 3 && must_be == relation::equal_to && is<double>(limit) == 2);
  expect(ol::no_more_than(first, 2).must_be == ol::constraint{first, relation::no_more_than, 2}.must_be);
  const ol::constraint least{.function = first, .must_be = relation::no_less_than, .limit = 2};
  expect(ol::no_less_than(first, 2).must_be == least.must_be);
  const auto [start, lower, upper, all] = ol::design_problem{{3}, {1}, {5}, {least}};
  expect(is<values>(start).at(0) == 3 && is<values>(lower).at(0) == 1 && is<values>(upper).at(0) == 5);
  expect(is<std::vector<ol::constraint>>(all).size() == 1);
}

void optima() {
  const auto build = [](const values& x) { return ol::exponential{x[0]}; };
  const ol::design_problem problem{
      .start = {3}, .lower = {1}, .upper = {5}, .constraints = {ol::no_less_than(first, 2)}};
  const auto [parameters, value, residuals, prices, iterations, evaluations] =
      is<ol::optimum>(minimise(first, problem));
  expect_near(is<values>(parameters).at(0), 2);
  expect_near(value, 2);
  expect_near(is<values>(residuals).at(0), 0);
  expect_near(is<values>(prices).at(0), 1, 1e-4);
  expect(is<std::size_t>(iterations) > 0 && is<std::size_t>(evaluations) > 0);
  expect_near(is<ol::optimum>(ol::maximise([](const values& x) { return x[0] * (4 - x[0]); }, {.start = {1}})).value,
              4);
  expect_near(is<ol::optimum>(ol::minimise(build, ol::measure::mean, {{3}, {1}, {5}})).value, 0.2);
  expect_near(is<ol::optimum>(maximise(build, ol::measure::mean, problem)).value, 0.5);
  expect_prints(ol::optimum{{1}, 1, {}, {}, 1, 1});
  expect_prints(ol::optimum{
      .parameters = {1}, .value = 1, .residuals = {}, .shadow_prices = {}, .iterations = 1, .evaluations = 1});
}

void problems() {
  const auto [unit, costs, kind, dormancy, fewest, most] = ol::allocation_stage{ol::exponential{1}, {1}};
  is<ol::any_lifetime<>>(unit);
  expect(is<values>(costs).size() == 1 && kind == ol::redundancy::active && !is<std::optional<double>>(dormancy));
  expect(is<std::size_t>(fewest) == 1 && is<std::size_t>(most) == 100);
  const auto [stages, budgets, mission, size] = ol::allocation_problem{{{unit, {1}, kind, {}, 1, 3}}, {2}, 1};
  expect(is<std::vector<ol::allocation_stage>>(stages).at(0).most == 3 && is<values>(budgets).at(0) == 2);
  expect(is<double>(mission) == 1 && is<std::size_t>(size) == 20'000'000);
  expect(cost_reliability_front(ol::allocation_problem{stages, budgets, mission, 1000}).size() == 2);
}

void allocations() {
  const ol::allocation_stage stage{
      .unit = ol::exponential{1}, .costs = {1}, .kind = ol::redundancy::standby, .dormancy = 1, .fewest = 1, .most = 2};
  const auto [copies, costs, reliability, unreliability] =
      ol::allocate_redundancy({.stages = {stage}, .budgets = {2}, .mission = std::numbers::ln2, .search_size = 1000});
  expect(is<std::vector<std::size_t>>(copies).at(0) == 2 && is<values>(costs).at(0) == 2);
  expect_near(reliability, 0.75);
  expect_near(unreliability, 0.25);
  expect_prints(ol::allocation{{2}, {2}, 0.75, 0.25});
  expect_prints(ol::allocation{.copies = {2}, .costs = {2}, .reliability = 0.75, .unreliability = 0.25});
}

void sensitivities() {
  const auto build = [](const std::vector<ol::dual>& x) { return ol::exponential{x[0]}; };
  const auto [value, derivatives, elasticities] =
      is<ol::sensitivity_result>(ol::sensitivity(build, ol::measure::survival(1), {2.0}));
  expect_near(value, std::exp(-2));
  expect_near(is<values>(derivatives).at(0), -std::exp(-2));
  expect_near(is<values>(elasticities).at(0), -2);
  expect_prints(ol::sensitivity_result{1, {1}, {1}});
  expect_prints(ol::sensitivity_result{.value = 1, .derivatives = {1}, .elasticities = {1}});
}

void use() {
  are_functions<ol::constraint>(ol::equal_to, ol::no_more_than, ol::no_less_than);
  are_functions<ol::allocation>(ol::allocate_redundancy);
  are_functions<std::vector<ol::allocation>>(ol::cost_reliability_front);
  measures();
  solving();
  errors();
  constraints();
  optima();
  problems();
  allocations();
  sensitivities();
}

}  // namespace released_design
