#include <algorithm>
#include <cmath>
#include <cstddef>
#include <random>
#include <ranges>
#include <stdexcept>
#include <string>
#include <vector>

#include <outlast/analysis.hpp>
#include <outlast/measures/curves.hpp>
#include <outlast/structure.hpp>
#include <outlast/systems.hpp>

#include "support/catch.hpp"
#include "support/models.hpp"
#include "support/random.hpp"
#include "support/truth_table.hpp"

namespace importance_test {

namespace ol = outlast;
using testing::near;

TEST_CASE("Fussell-Vesely is not criticality, and a component in every cut has infinite worth", "[analysis]") {
  const auto either = ol::importance(ol::structure::from_cuts({{0}, {1, 2}}, {"A", "B", "C"}), {0.1, 0.1, 0.1});
  CHECK(either[1].name == "B");
  CHECK(near(either[1].fussell_vesely.value(), 0.01 / 0.109, 1e-14));
  CHECK(near(either[1].criticality, 0.009 / 0.109, 1e-14));
  const auto both = ol::importance(ol::structure::from_cuts({{0, 1}, {0, 2}}), {0.1, 0.1, 0.1},
                                   {.fussell_vesely_of = ol::component_set{1}});
  CHECK(both[0].risk_reduction_worth == testing::infinity);
  CHECK(!both[0].fussell_vesely);
  CHECK(near(both[1].fussell_vesely.value(), 0.01 / 0.019, 1e-14));
  CHECK_ERROR(ol::importance(ol::structure::from_paths({{0}}), {0.0}), std::domain_error,
              "outlast::importance: importance is relative to the system's failure probability");
}

void check_bounds(const ol::structure& system, const testing::truth_table& table, const std::vector<double>& q) {
  double no_cut = 0;
  double no_path = 1;
  ol::interval<> min_max{0, 1};
  for (const unsigned cut : table.minimal(true)) {
    const double chance = table.chance(q, [&](unsigned state) { return (state & cut) == 0; });
    no_cut += std::log1p(-chance);
    min_max.lower = std::max(min_max.lower, chance);
  }
  for (const unsigned path : table.minimal(false)) {
    const double broken = table.chance(q, [&](unsigned state) { return (path & ~state) != 0; });
    no_path *= broken;
    min_max.upper = std::min(min_max.upper, broken);
  }
  const ol::structure_bounds bounds = ol::unreliability_bounds(system, q);
  CHECK(near(bounds.product.upper, -std::expm1(no_cut), 1e-12));
  CHECK(near(bounds.product.lower + 1e-300, no_path + 1e-300, 1e-12));
  CHECK(near(bounds.min_max.lower, min_max.lower, 1e-12));
  CHECK(near(bounds.min_max.upper, min_max.upper, 1e-12));
}

TEST_CASE("importance and bounds of random structures agree with enumeration, however small", "[analysis]") {
  for (unsigned seed = 0; seed < 200; ++seed) {
    std::mt19937_64 engine(seed);
    const auto [condition, rule] = testing::make_random_logic(engine, 2 + seed % 7);
    const auto system = ol::structure::from_logic(condition);
    const testing::truth_table table(system.size(), rule);
    std::vector<double> q(table.size);
    std::ranges::generate(q, [&] { return testing::log_uniform(engine, seed % 2 == 0 ? 1e-20 : 0.01, 0.9); });
    const double failure = table.chance(q, [&](unsigned state) { return !table.works[state]; });
    const std::vector<unsigned> cuts = table.minimal(true);
    const auto rows = ol::importance(system, q);
    for (std::size_t i = 0; i < table.size; ++i) {
      INFO("seed " << seed << ", component " << i);
      const unsigned bit = 1U << i;
      const auto critical = [&](unsigned state) { return table.works[state | bit] && !table.works[state & ~bit]; };
      const auto in_failed_cut = [&](unsigned state) {
        return std::ranges::any_of(cuts, [&](unsigned cut) { return (cut & bit) != 0 && (cut & state) == 0; });
      };
      CHECK(near(rows[i].birnbaum, table.chance(q, critical), 1e-12));
      CHECK(near(rows[i].structural, table.chance(std::vector(table.size, 0.5), critical), 1e-12));
      CHECK(near(rows[i].criticality, table.chance(q, critical) * q[i] / failure, 1e-12));
      CHECK(near(rows[i].fussell_vesely.value(), table.chance(q, in_failed_cut) / failure, 1e-12));
      CHECK(near(rows[i].risk_achievement_worth,
                 table.chance(q, [&](unsigned state) { return !table.works[state & ~bit]; }) / failure, 1e-12));
      CHECK(near(1 / rows[i].risk_reduction_worth,
                 table.chance(q, [&](unsigned state) { return !table.works[state | bit]; }) / failure, 1e-12));
    }
    check_bounds(system, table, q);
  }
}

TEST_CASE("a nested system and the same structure agree at a time", "[analysis]") {
  const std::string parts = "(weibull 0.5 1) (gamma 2 1) (lognormal 0 1) (shifted 1 (exponential 1)) (weibull 3 2)";
  const auto flat = testing::model("(paths ((0 1 3) (0 2 3) (1 2 3) (0 1 4) (0 2 4) (1 2 4))" + parts + ")");
  const auto nested = testing::model(
      "(series (k_out_of_n 2 (weibull 0.5 1) (gamma 2 1) (lognormal 0 1)) (scaled 2 (paths ((0) (1)) (shifted 0.5 "
      "(exponential 2)) (weibull 3 1))))");
  for (const double t : {1e-9, 1.5, 40.0}) {
    const auto expected = ol::importance(flat, t);
    const auto got = ol::importance(nested, t);
    for (std::size_t i = 0; i < 5; ++i) {
      INFO("t = " << t << ", leaf " << i);
      CHECK(near(got.at(i).birnbaum, expected[i].birnbaum, 1e-11));
      CHECK(near(got[i].risk_reduction_worth, expected[i].risk_reduction_worth, 1e-12));
      CHECK(near(got[i].fussell_vesely.value(), expected[i].fussell_vesely.value(), 1e-12));
      CHECK(near(ol::barlow_proschan(flat)[i], ol::failure_causes(nested)[i], 1e-10));
    }
    CHECK(near(ol::hazard(flat, t), ol::hazard(nested, t), 1e-12));
  }
  CHECK(near(ol::importance(testing::model("(parallel (exponential 1) (exponential 2))"), 1e-30)[0].birnbaum, 2e-30,
             1e-12));
  CHECK(near(ol::importance(ol::weibull{2, 1}, 1)[0].criticality, 1, 1e-15));
  CHECK_ERROR(ol::importance(ol::survived_to(nested, 1), 1), std::invalid_argument,
              "outlast::importance: the leaves must be independent");
}

TEST_CASE("a large diagram is the same lifetime as the vote that it stands for", "[analysis]") {
  const auto parts = ol::copies(140, ol::any_lifetime<double>(ol::weibull{2, 1}));
  const ol::any_lifetime<double> large =
      ol::coherent_system(ol::structure::from_logic(ol::at_least(70, std::views::iota(0, 140))), parts);
  const ol::any_lifetime<double> vote = ol::k_out_of_n(70, parts);
  const std::vector<double> times{0.1, 0.8, 30};
  std::vector<double> out(times.size());
  ol::hazard(large, times, out);
  for (std::size_t i = 0; i < times.size(); ++i) {
    CHECK(near(out[i], ol::hazard(vote, times[i]), 1e-12));
  }
  CHECK(near(ol::failure_causes(large)[17], 1.0 / 140, 1e-10));
  CHECK_ERROR(ol::coherent_system(ol::structure::from_paths({{0, 1}}), parts), std::invalid_argument,
              "outlast::coherent_system: the number of lives must be that of the components, 2, got 140");
}

TEST_CASE("beta-factor groups meet the textbook forms", "[analysis]") {
  const auto two_of_three = ol::structure::from_logic(ol::at_least(2, "a", "b", "c"));
  const auto model =
      ol::with_common_causes(two_of_three, ol::copies(3, ol::weibull{2, 1}), {{.members = {0, 1, 2}, .beta = 0.1}});
  const double own = std::exp(-0.9 * 0.25);
  CHECK(near(ol::survival(model.system(), 0.5), (3 - 2 * own) * own * own * std::exp(-0.025), 1e-12));
  CHECK(ol::to_string(model.structure, ol::minimal_cuts(model.structure).at(0)) == "{common cause of a}");

  const auto bridge = ol::structure::from_paths({{0, 3}, {1, 4}, {0, 2, 4}, {1, 2, 3}});
  const auto fixed = ol::with_common_causes(bridge, ol::copies(5, ol::fixed_probability_of_failure(0.1)),
                                            {{{0, 4}, 0.25, "flood"}, {{1, 2}, 0}});
  const double spared = ol::unreliability(bridge, {0.075, 0.1, 0.1, 0.1, 0.075});
  CHECK(near(ol::cdf(fixed.system(), 1), 0.975 * spared + 0.025 * (1 - 0.729), 1e-14));

  using error = std::invalid_argument;
  const std::vector<ol::exponential<>> lives{ol::exponential{1}, ol::exponential{1}, ol::exponential{2}};
  CHECK_ERROR(ol::with_common_causes(two_of_three, lives, {{{0, 2}, 0.1}}), error,
              "outlast::with_common_causes: members must have the same life, and a and c do not");
  CHECK_ERROR(ol::with_common_causes(two_of_three, lives, {{{0, 1}, 0.1}, {{1, 0}, 0.1}}), error,
              "outlast::with_common_causes: component b must be a member only once");
  CHECK_ERROR(ol::with_common_causes(two_of_three, lives, {{{0, 3}, 0.1}}), error,
              "outlast::with_common_causes: a member must be below 3, got 3");
  CHECK_ERROR(ol::with_common_causes(two_of_three, lives, {{{0, 1}, 2}}), error,
              "outlast::with_common_causes: beta must be in [0, 1], got 2");
}

}  // namespace importance_test
