// Quadrature of a user's function, about which nothing is known.
#pragma once

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <span>
#include <type_traits>
#include <vector>

#include <outlast/core/checks.hpp>
#include <outlast/numeric/estimate.hpp>
#include <outlast/numeric/quadrature.hpp>

namespace outlast {

template <real Real = double>
struct integration_options {
  /// Relative to the integral of |f|.
  Real tolerance = detail::integral_tolerance<Real>();
  /// Where f or a derivative jumps or is infinite, and peaks too narrow to be found.
  std::vector<Real> kinks{};
};

namespace detail {

/// Walks along a ray, and records each place where |f| dx/du peaks.
template <real Real, class Function>
void scout(const Function& f, const ray<Real>& line, std::vector<landmark<Real>>& landmarks) {
  using Bare = bare_t<Real>;
  constexpr int reach = 80;  // e-folds either way: units from 1e-35 to 1e35
  constexpr int steps_per_fold = 16;
  const Bare step = Bare(1) / steps_per_fold;
  const Bare last = line.unbounded ? std::min<Bare>(line.last, reach) : line.last;
  const Bare first = std::max<Bare>(line.first, std::min<Bare>(last, 0) - reach);
  Bare before = 0;
  Bare height = 0;
  Bare highest = 0;
  for (Bare u = first; u < last + step; u += step) {
    const auto point = line.at(Real(std::min(u, last)));
    const Bare next = magnitude(bare_value(Real(f(point.place().position()) * point.stretch)));
    if (!is_finite(next)) {
      continue;
    }
    // Rounding makes peaks of its own on a plateau, which do not stand out.
    if (height > before && height >= next && height * (1 - step * step / 4096) > (before + next) / 2 &&
        height > highest * epsilon<Real>()) {
      const auto peak = line.at(Real(u - step));
      const bool sharp = height > 2 * std::min(before, next);
      landmarks.push_back({peak.place(), bare_value(peak.stretch) * (sharp ? Bare(step / 4) : Bare(4 * step))});
    }
    highest = std::max(highest, next);
    before = std::exchange(height, next);
  }
}

}  // namespace detail

/// The integral of `f` from `from` to `to`, either of which may be infinite. `f` may be infinite at
/// an end or a kink, where it is never called. Its scale is found by a search.
template <class Function, number From, number To, real Real = detail::deduced_real<From, To>>
  requires std::is_invocable_r_v<Real, const Function&, Real>
estimate<Real> integrate(const Function& f, const From& from, const To& to,
                         const std::type_identity_t<integration_options<Real>>& options = {}) {
  using namespace detail;
  const question_checks check{"integrate"};
  const mark<Real> start{static_cast<Real>(from)};
  const mark<Real> end{static_cast<Real>(to)};
  check.interval(start.origin, end.origin);
  const bare_t<Real> tolerance = bare_value(check.tolerance(options.tolerance));
  if (start.origin == end.origin) {
    return {0, 0};
  }

  terrain<Real> ground;
  for (const Real& at : options.kinks) {
    ground.kinks.push_back({{check.finite("kink", at)}});
  }
  for (const Real& at : {start.origin, end.origin, Real(0)}) {
    if (is_finite(at) && start.origin <= at && at <= end.origin) {
      ground.kinks.push_back({{at}});
    }
  }
  ground.tidy();
  // f sees only the rounded sum of origin and offset, so it cannot be asked closer to a kink than this.
  const auto make_rays = [&] {
    std::vector<ray<Real>> rays = detail::cover(ground, start, end);
    for (ray<Real>& line : rays) {
      const bare_t<Real> nearest = 4 * epsilon<Real>() * magnitude(bare_value(Real(line.anchor.origin / line.scale)));
      if (line.from_kink) {
        line.first = std::clamp<bare_t<Real>>(log(nearest), line.first, line.last - 1);
      }
    }
    return rays;
  };
  for (const ray<Real>& line : make_rays()) {
    detail::scout(f, line, ground.landmarks);
  }
  ground.tidy();

  quadrature<Real> integrator(1, [&](const ray_point<batch_t<Real>>& point, std::span<batch_t<Real>> out) {
    const batch_t<Real> points = point.place().position();
    for (std::size_t i = 0; i < lane_count<batch_t<Real>>; ++i) {
      const Real value = f(detail::lane(points, i));
      if (is_nan(value)) {
        check.reject("f(" + to_text(detail::lane(points, i)) + ")", "a number", value);
      }
      detail::lane(out[0], i) = value;
    }
  });
  integrator.add_rays(make_rays(), ground.landmarks);
  const integral<Real> result = integrator.run(tolerance).front();
  if (!(result.error <= tolerance + 4 * epsilon<Real>())) {
    fall_short("integrate", "the integral", result.error, tolerance,
               "it may diverge, or have a kink that was not given");
  }
  if (result.absolute == 0 && !is_finite(Real(end.origin - start.origin))) {
    throw accuracy_error(message("integrate", "f is zero wherever it was tried: give the place of its peak as a kink"));
  }
  return {result.value, result.error * result.absolute};
}

}  // namespace outlast
