// Three unlike Weibulls in parallel, in series with a fourth, beside the same system composed by hand
// from Boost.Math.
#include <array>
#include <cstddef>
#include <vector>

#include <benchmark/benchmark.h>
#include <boost/math/distributions/weibull.hpp>
#include <boost/math/quadrature/exp_sinh.hpp>

#include <outlast/distributions/weibull.hpp>
#include <outlast/measures/curves.hpp>
#include <outlast/measures/moments.hpp>
#include <outlast/measures/point.hpp>
#include <outlast/systems/redundancy.hpp>

#include "compare.hpp"

namespace {

namespace ol = outlast;

/// Shapes and scales, hidden from the optimiser.
template <class Weibull>
std::array<Weibull, 4> parts() {
  std::array<double, 8> x{0.8, 1.0, 1.5, 1.2, 2.2, 0.9, 1.3, 2.0};
  benchmark::DoNotOptimize(x);
  return {Weibull(x[0], x[1]), Weibull(x[2], x[3]), Weibull(x[4], x[5]), Weibull(x[6], x[7])};
}

auto ours() {
  const auto [a, b, c, d] = parts<ol::weibull<>>();
  return ol::series(ol::parallel(a, b, c), d);
}

ol::any_lifetime<> ours_erased() {
  const auto [a, b, c, d] = parts<ol::weibull<>>();
  using list = std::vector<ol::any_lifetime<>>;
  return ol::series(list{ol::parallel(list{a, b, c}), d});
}

auto theirs() {
  return [w = parts<boost::math::weibull>()](double t) {
    return (1 - cdf(w[0], t) * cdf(w[1], t) * cdf(w[2], t)) * cdf(complement(w[3], t));
  };
}

double their_mean() {
  static boost::math::quadrature::exp_sinh<double> integrator;
  return integrator.integrate(theirs(), 1e-10);
}

}  // namespace

void bench::add_core() {
  static const std::vector<double> times = evenly(0, 5, 10000);
  static std::vector<double> out(times.size());
  const auto point_by_point = [](auto survival) {
    return [survival] {
      for (std::size_t i = 0; i < times.size(); ++i) {
        out[i] = survival(times[i]);
      }
      return out.back();
    };
  };
  const auto as_a_batch = [](const auto& life) {
    return [life] {
      ol::survival(life, times, out);
      return out.back();
    };
  };
  require_agreement(as_a_batch(ours())(), theirs()(times.back()), 1e-12);
  require_agreement(as_a_batch(ours_erased())(), theirs()(times.back()), 1e-12);
  require_agreement(ol::mean(ours()), their_mean(), 1e-10);

  add("curve/boost", point_by_point(theirs()));
  add("curve/outlast", as_a_batch(ours()));
  add("curve/any_lifetime", as_a_batch(ours_erased()));
  add("curve/scalar_calls", point_by_point([life = ours()](double t) { return ol::survival(life, t); }));
  add("mean/boost", their_mean);
  add("mean/outlast", [] { return ol::mean(ours()); });
  compare("curve/boost", "curve/outlast");
  compare("curve/any_lifetime", "curve/outlast");
  compare("curve/boost", "curve/scalar_calls");
  compare("mean/boost", "mean/outlast");
}
