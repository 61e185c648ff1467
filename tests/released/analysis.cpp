#include <cmath>
#include <optional>
#include <string>
#include <type_traits>
#include <vector>

#include <outlast/analysis/ageing.hpp>
#include <outlast/analysis/ageing_bounds.hpp>
#include <outlast/analysis/failure_causes.hpp>
#include <outlast/analysis/hazard_trend.hpp>
#include <outlast/analysis/importance.hpp>
#include <outlast/analysis/leading_importance.hpp>
#include <outlast/analysis/print.hpp>
#include <outlast/analysis/stress_strength.hpp>
#include <outlast/analysis/structure_bounds.hpp>
#include <outlast/distributions/exponential.hpp>
#include <outlast/distributions/weibull.hpp>
#include <outlast/structure/structure.hpp>
#include <outlast/systems/redundancy.hpp>

#include "expect.hpp"

namespace outlast {
struct importance_options;
struct structure_bounds;
}  // namespace outlast

namespace released_analysis {

namespace ol = outlast;
using namespace released;

using values = std::vector<double>;
using rows = std::vector<ol::component_importance<>>;
using maybe = std::optional<double>;

static_assert(std::is_constructible_v<bool, ol::ageing_result<>> && !std::is_convertible_v<ol::ageing_result<>, bool>);

void of_lives() {
  const auto both = ol::series(ol::exponential{1}, ol::exponential{3});
  expect_near(is<values>(failure_causes(both)).at(0), 0.25);
  expect_near(is<values>(barlow_proschan(both)).at(1), 0.75);
  expect_near(is<rows>(importance(both, 1)).at(0).birnbaum, std::exp(-3));
  expect(!ol::importance(both, 1, {.fussell_vesely_of = ol::component_set{0}}).at(1).fussell_vesely);
  expect_near(probability_less(ol::exponential{1}, ol::weibull{1, 1}), 0.5);
}

void of_structures() {
  const ol::structure both = ol::structure::from_paths({{0, 1}});
  const auto found = is<rows>(ol::importance(both, {0.5, 0.2}));
  const auto& [name, birnbaum, structural, criticality, achievement, reduction, fussell_vesely] = found.at(0);
  expect(is<std::string>(name) == "0");
  expect_near(birnbaum, 0.8);
  expect_near(structural, 0.5);
  expect_near(criticality, 0.4 / 0.6);
  expect_near(achievement, 1 / 0.6);
  expect_near(reduction, 3);
  expect_near(is<maybe>(fussell_vesely).value(), 0.5 / 0.6);
  const ol::importance_options options{ol::component_set{1}};
  const auto& [chosen] = options;
  expect(is<std::optional<ol::component_set>>(chosen) && !ol::importance_options{}.fussell_vesely_of);
  expect(!importance(both, values{0.5, 0.2}, options).at(0).fussell_vesely);
  expect(is<rows>(ol::leading_importance(both, {0.5, 0.2}, 1)).at(0).name == "0");
  expect(leading_importance(both, values{0.2, 0.5}, 1).at(0).name == "1");
  expect_prints(found);
  expect_prints(ol::component_importance<double>{"a", 1, 1, 1, 1, 1, std::nullopt});
  expect_prints(ol::component_importance<>{.name = "a",
                                           .birnbaum = 1,
                                           .structural = 1,
                                           .criticality = 1,
                                           .risk_achievement_worth = 1,
                                           .risk_reduction_worth = 1,
                                           .fussell_vesely = 1});
}

void trends() {
  const auto [shape, points, errors, examined] = is<ol::trend_result<>>(hazard_trend(ol::weibull{2, 1}));
  expect(shape == ol::trend::increasing && is<values>(points).empty() && is<values>(errors).empty());
  expect(is<ol::interval<>>(examined).upper > examined.lower);
  expect(ol::hazard_trend(ol::weibull{0.5, 1}, 1, 2).shape == ol::trend::decreasing);
  using enum ol::trend;
  for (const ol::trend each : {constant, increasing, decreasing, bathtub, unimodal, other}) {
    expect_prints(each);
  }
  expect_prints(ol::trend_result<double>{bathtub, {1}, {0.1}, {0, 2}});
  expect_prints(
      ol::trend_result<>{.shape = bathtub, .turning_points = {1}, .turning_point_errors = {0.1}, .examined = {0, 2}});
}

void classes() {
  using enum ol::ageing_class;
  for (const ol::ageing_class wanted : {ifr, dfr, ifra, dfra, nbu, nbue, dmrl, log_concave}) {
    expect(static_cast<bool>(ageing(ol::weibull{1, 1}, wanted)));
    expect_prints(wanted);
  }
  const auto [holds, proved, examined, example, mission] = is<ol::ageing_result<>>(ol::ageing(ol::weibull{2, 1}, ifr));
  expect(is<bool>(holds) && is<bool>(proved) && is<ol::interval<>>(examined).lower == 0);
  expect(!is<maybe>(example) && !is<maybe>(mission));
  expect_prints(ol::ageing_result<double>{true, true, {0, 1}, {}, {}});
  expect_prints(
      ol::ageing_result<>{.holds = false, .proved = false, .examined = {0, 2}, .counterexample = 1, .mission = 1});
}

void bounds() {
  const ol::structure both = ol::structure::from_paths({{0, 1}});
  expect_near(ol::ifr_survival_bound(2, 1), std::exp(-0.5));
  expect_near(ifr_survival_bound(both, {2, 2}, 1), std::exp(-1));
  expect_near(ifra_mean_bounds(both, {2, 2}).lower, 1);
  expect_near(ifra_deviation_bound(both, {2, 2}), 2);
  const auto [product, min_max] = reliability_bounds(both, {0.5, 0.8});
  expect_near(is<ol::interval<>>(product).lower, 0.4);
  expect_near(is<ol::interval<>>(min_max).upper, 0.5);
  expect_near(unreliability_bounds(both, {0.5, 0.2}).product.upper, 0.6);
  expect_prints(ol::structure_bounds{{0, 1}, {0, 1}});
  expect_prints(ol::structure_bounds{.product = {0, 1}, .min_max = {0, 1}});
}

void use() {
  are_functions<ol::interval<>>(ol::ifra_mean_bounds);
  are_functions<double>(ol::ifra_deviation_bound);
  are_functions<ol::structure_bounds>(ol::reliability_bounds, ol::unreliability_bounds);
  of_lives();
  of_structures();
  trends();
  classes();
  bounds();
}

}  // namespace released_analysis
