// A user's type that derives from one of the library's is a model itself, and goes through the views unwrapped.
#include <cmath>
#include <string>

#include <outlast/analysis/failure_causes.hpp>
#include <outlast/distributions/exponential.hpp>
#include <outlast/measures/moments.hpp>
#include <outlast/systems/redundancy.hpp>
#include <outlast/systems/standby.hpp>

#include "support/catch.hpp"

namespace derived_types_test {

namespace ol = outlast;
using testing::near;

struct labelled : ol::any_lifetime<> {
  explicit labelled(const any_lifetime& life) : any_lifetime(life) {}
};

struct valve : ol::exponential<> {
  using exponential::exponential;
  [[nodiscard]] std::string view() const { return composition; }
  std::string composition = "brass";
};

struct with_successor : ol::exponential<> {
  ol::any_lifetime<> next;
};

TEST_CASE("a type derived from any_lifetime keeps its own type, its law and its parts", "[model]") {
  const labelled unit(ol::exponential{1});
  const ol::any_lifetime<> held = unit;
  CHECK(held.target<labelled>() != nullptr);
  CHECK(held.target<ol::exponential<>>() == nullptr);
  CHECK(near(ol::survival(ol::cold_standby(unit, unit), 1), 2 * std::exp(-1.0), 1e-9));
  CHECK(near(ol::failure_causes(labelled(ol::series(ol::exponential{1}, ol::exponential{3})))[1], 0.75, 1e-10));
}

TEST_CASE("a type derived from a family may have members of any name", "[model]") {
  CHECK(near(ol::mean(ol::series(valve(1), valve(3))), 0.25, 1e-10));
  CHECK(valve(1).view() == "brass");
}

TEST_CASE("an any_lifetime can be assigned a part of what it holds", "[model]") {
  ol::any_lifetime<> life = with_successor{ol::exponential{1}, ol::exponential{4}};
  life = life.target<with_successor>()->next;
  CHECK(near(ol::mean(life), 0.25, 1e-15));
}

}  // namespace derived_types_test
