#include <cmath>
#include <numbers>

#include <boost/math/differentiation/autodiff.hpp>
#include <boost/math/special_functions/digamma.hpp>

#include <outlast/measures/conditional.hpp>
#include <outlast/measures/quantile.hpp>

#include "number_types/plant.hpp"
#include "support/catch.hpp"

namespace autodiff_test {

namespace ol = outlast;
using dual = boost::math::differentiation::autodiff_fvar<double, 1>;
using life = ol::any_lifetime<dual>;
using testing::near;

dual variable(double value) { return boost::math::differentiation::make_fvar<double, 1>(value); }

TEST_CASE("derivatives pass through the families", "[number_types]") {
  const double pi = std::numbers::pi;
  CHECK(near(ol::survival(ol::weibull{variable(2), 1}, 3).derivative(1), -9 * std::log(3.0) * std::exp(-9.0), 1e-13));
  CHECK(near(ol::cdf(ol::exponential{variable(1e-20)}, 3).derivative(1), 3, 1e-13));
  CHECK(near(ol::hazard(ol::weibull{2, variable(1)}, 40).derivative(1), -160, 1e-12));
  CHECK(near(ol::survival(ol::logistic{variable(5), 2}, 5).derivative(1), 0.125, 1e-13));
  CHECK(near(ol::survival(ol::normal{variable(5), 1}, 5).derivative(1), 1 / std::sqrt(2 * pi), 1e-13));
  CHECK(near(ol::median(ol::lognormal{variable(1), 1}).derivative(1), std::numbers::e, 1e-13));
  CHECK(near(ol::mean(ol::weibull{variable(1), 1}).derivative(1), -boost::math::digamma(2.0), 1e-13));
  // dQ(a, x)/da at a = 1 is e^-x (ln x + Euler's constant) + E1(x).
  for (const double x : {0.5, 3.0}) {
    const double exact = std::exp(-x) * (std::log(x) + std::numbers::egamma) - std::expint(-x);
    CHECK(near(ol::survival(ol::gamma_life{variable(1), 1}, x).derivative(1), exact, 1e-12));
  }
}

TEST_CASE("derivatives pass through quadrature, roots and standby", "[number_types]") {
  const life plant = testing::plant_with<dual>(ol::exponential{variable(0.5)});
  CHECK(near(ol::mean(plant).derivative(1), testing::exact_plant_mean(variable(0.5)).derivative(1), 1e-9));

  const life pair = ol::series(life(ol::exponential{variable(1)}), life(ol::exponential<dual>{1}));
  CHECK(near(ol::median(pair).derivative(1), -std::numbers::ln2 / 4, 1e-10));
  CHECK(near(ol::mean_residual_life(pair, 5).derivative(1), -0.25, 1e-9));
  CHECK(near(ol::estimate_mean(life(ol::shifted(pair, variable(3)))).value.derivative(1), 0.75, 1e-9));

  // Rates that are equal in value are still two parameters: dR/da = -t^2 e^-t / 2 at a = b = 1.
  const life chain = ol::cold_standby(ol::exponential{variable(1)}, ol::exponential<dual>{1});
  CHECK(near(ol::survival(chain, 2).derivative(1), -2 * std::exp(-2.0), 1e-8));
  const life normals = ol::cold_standby(ol::normal{variable(1), 3}, ol::normal<dual>{1, 4});
  CHECK(near(ol::survival(normals, 7).derivative(1), std::exp(-0.5) / (5 * std::sqrt(2 * std::numbers::pi)), 1e-8));
}

}  // namespace autodiff_test
