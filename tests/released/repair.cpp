#include <array>
#include <cmath>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <type_traits>
#include <vector>

#include <Eigen/SparseCore>

#include <outlast/distributions/exponential.hpp>
#include <outlast/distributions/weibull.hpp>
#include <outlast/measures/point.hpp>
#include <outlast/repair/availability.hpp>
#include <outlast/repair/machine_repair.hpp>
#include <outlast/repair/markov_chain.hpp>
#include <outlast/repair/print.hpp>
#include <outlast/repair/renewal.hpp>
#include <outlast/repair/replacement.hpp>
#include <outlast/structure/structure.hpp>

#include "expect.hpp"

namespace outlast {
class markov_chain;
class machine_repair_model;
struct repairable;
struct availability_result;
struct long_run_result;
struct transition;
struct markov_limits;
struct repair_shop;
struct replacement_costs;
struct replacement_policy;
}  // namespace outlast

namespace released_repair {

namespace ol = outlast;
using namespace released;

using values = std::vector<double>;

static_assert(std::derived_from<ol::long_run_result, ol::availability_result>);
static_assert(std::copyable<ol::markov_chain> && !std::is_convertible_v<Eigen::SparseMatrix<double>, ol::markov_chain>);
static_assert(std::copyable<ol::machine_repair_model> &&
              !std::is_convertible_v<ol::repair_shop, ol::machine_repair_model>);

/// Every form of a renewal measure, which `read` calls without qualification.
void forms(const auto& read, double at_half) {
  const ol::exponential life{2};
  expect_near(read(life, 0.5), at_half);
  expect_near(read(life, 0.5, 1e-7), at_half);
  expect_near(is<values>(read(life, values{0.25, 0.5})).at(1), at_half);
  expect_near(is<values>(read(life, values{0.25, 0.5}, 1e-7)).at(1), at_half);
  const std::array times{0.25, 0.5};
  std::array<double, 2> out{};
  read(life, times, out);
  expect_near(out[1], at_half);
  out = {};
  read(life, times, out, 1e-7);
  expect_near(out[1], at_half);
}

void renewals() {
  forms([](auto&&... arguments) { return renewal_function(arguments...); }, 1);
  forms([](auto&&... arguments) { return renewal_rate(arguments...); }, 2);
  const ol::exponential life{2};
  expect_near(ol::renewal_function(life, {0.1, 0.25, 0.5}).at(2), 1);
  expect_near(ol::renewal_rate(life, {0.1, 0.25, 0.5}).at(2), 2);
  expect_near(is<values>(failure_count_probabilities(life, 0.05)).at(0), std::exp(-0.1));
  expect_near(ol::failure_count_probabilities(life, 0.5, 0.01).at(2), std::exp(-1) / 2);
  expect(is<std::size_t>(spares_to_stock(life, 0.5, 0.9)) == 2);
}

void one_unit() {
  const ol::repairable unit{.life = ol::exponential{1}, .repair_time = ol::exponential{3}};
  const auto& [life, repair_time] = unit;
  const auto [up, down, frequency] = is<ol::availability_result>(availability(unit, 0.5));
  expect_near(up, 0.75 + 0.25 * std::exp(-2));
  expect_near(down, 1 - up);
  expect_near(frequency, up);
  expect_near(is<ol::availability_result>(interval_availability(unit, 0, 0.5)).availability,
              0.75 + 0.125 * (1 - std::exp(-2)));
  const auto settled = is<ol::long_run_result>(
      ol::long_run_availability({is<ol::any_lifetime<>>(life), is<ol::any_lifetime<>>(repair_time)}));
  expect_near(settled.availability, 0.75);
  expect_near(settled.unavailability, 0.25);
  expect_near(settled.failure_frequency, 0.75);
  expect_near(settled.mean_up_time, 1);
  expect_near(settled.mean_down_time, 1.0 / 3);
  expect_prints(ol::availability_result{.availability = 0.5, .unavailability = 0.5, .failure_frequency = 1});
  expect_prints(ol::long_run_result{{0.5, 0.5, 1}, 0.5, 0.5});
}

void several_units() {
  const ol::repairable unit{ol::exponential{1}, ol::exponential{3}};
  const ol::structure either = ol::structure::from_paths({{0}, {1}});
  expect_near(is<ol::availability_result>(ol::availability(either, {unit, unit}, 0.5)).unavailability,
              std::pow(0.25 * (1 - std::exp(-2)), 2));
  expect(is<ol::availability_result>(ol::interval_availability(either, {unit, unit}, 0, 0.5)).availability > 15.0 / 16);
  expect_near(is<ol::long_run_result>(long_run_availability(either, std::vector(2, unit))).unavailability, 1.0 / 16);
}

void chains() {
  const ol::markov_chain chain = {2, {{0, 1, 1}, {.from = 1, .to = 0, .rate = 3}}};
  expect(is<std::size_t>(chain.size()) == 2);
  expect_near(is<values>(chain.steady_state()).at(0), 0.75);
  expect_near(is<values>(chain.probabilities(0, 0.5)).at(0), 0.75 + 0.25 * std::exp(-2));
  expect_near(chain.time_in({0, 1}, 0, 0.5), 0.5);
  expect_near(chain.mean_time_to_absorption(0, {1}), 1);
  expect_near(survival(is<ol::any_lifetime<>>(chain.time_to_absorption(0, {1})), 1), std::exp(-1));
  const ol::markov_chain mortal(2, {{0, 1, 2}}, {.fill = 1000, .work = 1'000'000'000});
  expect_near(mortal.mean_time_to_absorption(0), 0.5);
  expect_near(survival(mortal.time_to_absorption(0), 1), std::exp(-2));
  const auto [from, to, rate] = ol::transition{0, 1, 2};
  expect(is<std::size_t>(from) == 0 && is<std::size_t>(to) == 1 && is<double>(rate) == 2);
  const auto [fill, work] = ol::markov_limits{};
  expect(is<std::size_t>(fill) == 10'000'000 && is<std::size_t>(work) == 50'000'000'000);
}

void generators() {
  Eigen::SparseMatrix<double> generator(2, 2);
  generator.insert(0, 0) = -2;
  generator.insert(0, 1) = 2;
  expect_near(ol::markov_chain(generator).mean_time_to_absorption(0), 0.5);
  expect(ol::markov_chain(generator, {1000, 1'000'000}).size() == 2);
  expect(ol::markov_chain(Eigen::SparseMatrix<double, Eigen::RowMajor>(generator)).size() == 2);
}

void shops() {
  const ol::repair_shop shop{.machines = 2, .repairers = 1, .failure_rate = 1, .repair_rate = 2};
  const auto [machines, repairers, failure_rate, repair_rate] = shop;
  expect(is<std::int64_t>(machines) == 2 && is<std::int64_t>(repairers) == 1);
  expect(is<double>(failure_rate) == 1 && is<double>(repair_rate) == 2);
  // None, one and two machines are down in the ratio 2 : 2 : 1.
  const ol::machine_repair_model model = machine_repair(shop);
  expect_near(is<values>(model.steady_state()).at(2), 0.2);
  expect_near(model.availability(1), 0.8);
  expect_near(model.unavailability(2), 0.6);
  expect_near(model.mean_down(), 0.8);
  expect_near(model.mean_waiting_time(), 0.2 / 1.2);
  expect_near(model.utilisation(), 0.6);
  expect(is<ol::markov_chain>(model.chain()).size() == 3);
  expect_prints(ol::machine_repair({2, 1, 1, 2}));
  expect_prints(ol::machine_repair_model(shop));
}

void replacements() {
  for (const auto policy : {ol::age_replacement, ol::block_replacement}) {
    const auto [time, cost_rate, run_to_failure, saving] = policy(ol::exponential{2}, {.planned = 1, .failure = 5});
    expect(!is<std::optional<double>>(time));
    expect_near(cost_rate, 10);
    expect_near(run_to_failure, 10);
    expect_near(saving, 0);
  }
  const auto [planned, failure] = ol::replacement_costs{1, 5};
  expect(is<double>(planned) == 1 && is<double>(failure) == 5);
  expect(age_replacement(ol::weibull{2, 1}, {planned, failure}).time.has_value());
  expect(!block_replacement(ol::exponential{2}, {planned, failure}).time);
  expect_prints(ol::replacement_policy{1, 1, 2, 0.5});
  expect_prints(ol::replacement_policy{.time = {}, .cost_rate = 1, .run_to_failure_cost_rate = 1, .saving = 0});
}

void use() {
  are_functions<ol::machine_repair_model>(ol::machine_repair);
  are_functions<ol::replacement_policy>(ol::age_replacement, ol::block_replacement);
  renewals();
  one_unit();
  several_units();
  chains();
  generators();
  shops();
  replacements();
}

}  // namespace released_repair
