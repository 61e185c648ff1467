// Any continuous Boost.Math distribution as a lifetime.
#pragma once

#include <stdexcept>
#include <utility>
#include <vector>

#include <boost/math/distributions/complement.hpp>

#include <outlast/core/lifetime.hpp>
#include <outlast/model/model_of.hpp>

namespace outlast {

template <class Distribution>
concept boost_distribution =
    real<typename Distribution::value_type> && requires { typename Distribution::policy_type; };

namespace detail::boost_calls {

// These hide Outlast's own names, so that argument-dependent lookup can find Boost's. g++ 11 rejects deleted ones.
void cdf();
void pdf();
void quantile();
void support();

template <class Distribution, class Real = typename Distribution::value_type>
struct wrapper {
  /// The life's type does not mention `Distribution`. If it did, a user's unqualified `hazard(life, t)`
  /// would find Boost's unconstrained template.
  static given_functions<Real> functions_of(const Distribution& distribution) {
    return {.survival = [distribution](const Real& t) { return cdf(boost::math::complement(distribution, t)); },
            .cdf = [distribution](const Real& t) { return cdf(distribution, t); },
            .pdf = [distribution](const Real& t) { return pdf_of(distribution, t); }};
  }

  static Real pdf_of(const Distribution& distribution, const Real& t) {
    try {
      return pdf(distribution, t);
    } catch (const std::overflow_error&) {
      return infinity<Real>();
    }
  }

  /// Boost writes 0 and infinity as the least and the greatest number.
  static outlast::support<Real> support_of(const Distribution& distribution, std::vector<Real> kinks) {
    const auto widen = [](const Real& end) {
      return magnitude(end) <= smallest<Real>() ? Real(0)
                                                : Real(magnitude(end) < largest<Real>() ? end : end * infinity<Real>());
    };
    const auto [lower, upper] = support(distribution);
    return {widen(lower), widen(upper), std::move(kinks)};
  }

  /// Boost's discrete distributions accept real arguments too, but their `pdf` is no density. They
  /// give themselves away by whole quantiles at irrational levels.
  static bool is_discrete(const Distribution& distribution) {
    const auto whole_at = [&](const Real& level) {
      using std::floor;
      const Real t = quantile(distribution, level);
      return t == floor(t) && magnitude(t) * epsilon<Real>() < 0x1p-12F;
    };
    return whole_at(1 / sqrt(Real(2))) && whole_at(1 / sqrt(Real(3))) && whole_at(1 / sqrt(Real(7)));
  }
};

}  // namespace detail::boost_calls

/// The life that follows a continuous Boost.Math distribution, with Boost's accuracy. Where Boost's
/// survival underflows, the hazard and the cumulative hazard throw. `kinks` lists the times at which
/// the density has a corner.
template <boost_distribution Distribution>
lifetime auto from_boost(const Distribution& distribution, std::vector<typename Distribution::value_type> kinks = {}) {
  using wrapper = detail::boost_calls::wrapper<Distribution>;
  if (wrapper::is_discrete(distribution)) {
    detail::parameter_checks{"from_boost"}.fail("distribution must be continuous, got a discrete one");
  }
  return detail::described_life(wrapper::functions_of(distribution),
                                wrapper::support_of(distribution, std::move(kinks)), "from_boost");
}

}  // namespace outlast
