#include <cmath>
#include <concepts>
#include <cstddef>
#include <string>
#include <type_traits>
#include <vector>

#include <outlast/core/print.hpp>
#include <outlast/distributions/exponential.hpp>
#include <outlast/distributions/weibull.hpp>
#include <outlast/measures/moments.hpp>
#include <outlast/measures/point.hpp>
#include <outlast/structure/structure.hpp>
#include <outlast/systems/any_lifetime.hpp>
#include <outlast/systems/coherent_system.hpp>
#include <outlast/systems/common_cause.hpp>
#include <outlast/systems/mixture.hpp>
#include <outlast/systems/parts.hpp>
#include <outlast/systems/proportional_hazards.hpp>
#include <outlast/systems/redundancy.hpp>
#include <outlast/systems/retimed.hpp>
#include <outlast/systems/spares.hpp>
#include <outlast/systems/standby.hpp>
#include <outlast/systems/survived_to.hpp>
#include <outlast/systems/tabulate.hpp>

#include "expect.hpp"

namespace released_systems {

namespace ol = outlast;
using namespace released;

using unit_type = ol::exponential<>;
using any_lives = std::vector<ol::any_lifetime<>>;

static_assert(ol::part<unit_type> && ol::part<const any_lives&> && !ol::part<double>);
static_assert(ol::lifetime_range<any_lives> && !ol::lifetime_range<unit_type>);
static_assert(ol::one_number_type<unit_type, any_lives> && !ol::one_number_type<unit_type, ol::exponential<float>>);
static_assert(!std::is_convertible_v<double, ol::changeover<>> && !std::is_convertible_v<double, ol::dormancy<>>);
static_assert(std::copyable<ol::any_lifetime<>> && std::same_as<ol::any_lifetime<>::real_type, double>);
static_assert(!std::is_convertible_v<ol::exponential<float>, ol::any_lifetime<double>>);

template <class... Arguments>
concept cold = requires(Arguments... arguments) { ol::cold_standby(arguments...); };
template <class... Arguments>
concept warm = requires(Arguments... arguments) { ol::warm_standby(arguments...); };

static_assert(!cold<unit_type, ol::changeover<>> && !cold<ol::dormancy<>, unit_type> && !cold<double, unit_type>);
static_assert(!warm<unit_type, ol::dormancy<>> && !warm<double, unit_type>);

void redundancy() {
  const unit_type unit{1};
  const double r = std::exp(-1);
  const auto pair = is<std::vector<unit_type>>(copies(2, unit));
  expect_near(survival(series(unit, unit), 1), r * r);
  expect_near(survival(parallel(pair), 1), 2 * r - r * r);
  expect_near(survival(k_out_of_n(2, unit, pair), 1), 3 * r * r - 2 * r * r * r);
  expect_near(survival(mixture({0.25, 0.75}, unit, unit_type{2}), 1), 0.25 * r + 0.75 * r * r);
  expect_near(ol::survival(ol::mixture(std::vector{0.5, 0.5}, pair), 1), r);
  expect_prints(ol::series(unit, unit));
}

void standby() {
  const unit_type unit{1};
  const auto switching = is<ol::changeover<>>(ol::changeover{0.5});
  const auto waiting = is<ol::dormancy<>>(ol::dormancy{0.25});
  expect(is<double>(switching.probability()) == 0.5 && is<double>(waiting.factor()) == 0.25);
  is<ol::changeover<double>>(ol::changeover{1});
  is<ol::dormancy<double>>(ol::dormancy{1});
  expect_near(ol::mean(cold_standby(unit, unit)), 2);
  expect_near(ol::mean(ol::cold_standby(switching, ol::copies(2, unit))), 1.5);
  expect_near(ol::mean(warm_standby(unit, unit)), 1.5);
  expect_near(ol::mean(ol::warm_standby(waiting, unit, unit)), 1.8);
  expect_near(ol::mean(ol::warm_standby(switching, unit, unit)), 1.25);
  expect_near(ol::mean(ol::warm_standby(waiting, switching, unit, unit)), 1.4);
  expect_near(ol::mean(ol::warm_standby(switching, waiting, unit, unit)), 1.4);
}

void spares() {
  const unit_type unit{1};
  expect_near(ol::mean(cold_pool(2, 1, unit)), 1);
  expect_near(ol::mean(ol::cold_pool(ol::changeover{0.5}, 1, 1U, unit)), 1.5);
  expect_near(ol::mean(warm_pool(ol::dormancy{0.25}, 1, 1, unit)), 1.8);
  // One unit lasts with the chance 0.37, and two with at least 0.58.
  expect(is<std::size_t>(spares_needed(unit, 1, 0.5)) == 1);
  expect(is<std::size_t>(ol::spares_needed(ol::changeover{0.9}, unit, 1, 0.5)) == 1);
  expect(is<std::size_t>(ol::spares_needed(ol::dormancy{0.25}, unit, 1, 0.5)) == 1);
  expect(is<std::size_t>(ol::spares_needed(ol::dormancy{0.25}, ol::changeover{0.9}, unit, 1, 0.5)) == 1);
}

void structures() {
  const unit_type unit{1};
  const ol::structure either = ol::structure::from_paths({{0}, {1}});
  expect_near(survival(coherent_system(either, unit, unit), 1), 2 * std::exp(-1) - std::exp(-2));
  const auto model = is<ol::common_cause_model<>>(ol::with_common_causes(either, {unit, unit}, {{{0, 1}, 0.5}}));
  expect_near(survival(model.system(), 1), 2 * std::exp(-1) - std::exp(-1.5));
  const auto [logic, lives] = is<ol::common_cause_model<double>>(
      with_common_causes(either, ol::copies(2, unit), {{.members = {0, 1}, .beta = 0.5, .name = "flood"}}));
  expect(is<ol::structure>(logic).name(2) == "flood" && is<any_lives>(lives).size() == 3);
  expect(ol::common_cause_model<>{logic, lives}.lives.size() == 3);
  expect(ol::common_cause_model<>{.structure = logic, .lives = lives}.structure.size() == 3);
  is<ol::common_cause_model<>>(ol::common_cause_model{logic, lives});
  const auto [members, beta, name] = is<ol::common_cause_group<>>(ol::common_cause_group{{0, 1}, 0.5, "fire"});
  expect(is<ol::component_set>(members).size() == 2 && is<double>(beta) == 0.5 && is<std::string>(name) == "fire");
}

void adaptors() {
  const unit_type unit{1};
  expect_near(survival(shifted(unit, 1), 3), std::exp(-2));
  expect_near(survival(time_scaled(unit, 2), 4), std::exp(-2));
  expect_near(survival(proportional_hazards(unit, 2), 1), std::exp(-2));
  expect_near(survival(survived_to(unit, 5), 2), std::exp(-2));
  expect_near(ol::survival(tabulate(unit), 2), std::exp(-2));
  expect_near(ol::survival(ol::tabulate(unit, 1e-6), 2), std::exp(-2), 1e-5);
}

void erasure() {
  ol::any_lifetime<> life = unit_type{1};
  expect(is<const unit_type*>(life.target<unit_type>())->rate() == 1 && life.target<ol::weibull<>>() == nullptr);
  life = ol::series(unit_type{1}, unit_type{1});
  expect_near(mean(life), 0.5);
  expect_prints(is<ol::any_lifetime<double>>(ol::any_lifetime{unit_type{1}}));
}

void use() {
  redundancy();
  standby();
  spares();
  structures();
  adaptors();
  erasure();
}

}  // namespace released_systems
