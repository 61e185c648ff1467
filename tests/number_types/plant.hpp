// What the tests of every number type share.
#pragma once

#include <cmath>

#include <outlast/distributions.hpp>
#include <outlast/systems.hpp>

namespace testing {

/// Three W(1/2, 1) in parallel, in series with a fourth component.
template <class Real, class Fourth>
auto plant_with(const Fourth& fourth) {
  return outlast::series(outlast::parallel(outlast::copies(3, outlast::weibull<Real>{0.5, 1})), fourth);
}

/// The plant's mean life with an exponential fourth, from the Laplace transform of exp(-k sqrt(t)).
template <class Real>
Real exact_plant_mean(const Real& rate) {
  using std::erfc, std::exp, std::sqrt;
  const auto transform = [&](int k) -> Real {
    const Real x = static_cast<Real>(k) / (2 * sqrt(rate));
    return (1 - sqrt(boost::math::constants::pi<outlast::detail::bare_t<Real>>()) * x * exp(x * x) * erfc(x)) / rate;
  };
  return 3 * transform(1) - 3 * transform(2) + transform(3);
}

}  // namespace testing
