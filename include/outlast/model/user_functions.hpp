// Completes a user's functions to a state at one time, checking what they return.
#pragma once

#include <algorithm>
#include <cstddef>
#include <functional>
#include <memory>
#include <span>
#include <string>
#include <string_view>

#include <outlast/core/checks.hpp>
#include <outlast/core/lifetime.hpp>
#include <outlast/model/instant.hpp>
#include <outlast/model/laws.hpp>
#include <outlast/numeric/approximation/derivative.hpp>
#include <outlast/numeric/quadrature/adaptive.hpp>

namespace outlast::detail {

/// What a user has given: at least one of the first three.
template <real Real>
struct given_functions {
  using function = std::function<Real(const Real&)>;
  function survival{};
  function cumulative_hazard{};
  function hazard{};
  function cdf{};
  function pdf{};

  [[nodiscard]] bool hazard_only() const { return !survival && !cumulative_hazard; }

  /// Whether R, F and f all follow without a subtraction from 1 or a finite difference.
  [[nodiscard]] bool complete() const { return (hazard || pdf) && (cumulative_hazard || !survival || cdf); }

  /// The relative tolerance of a life that is not complete.
  static double tolerance() { return static_cast<double>(tolerance_for<Real>(1e-8, 1e-2)); }
};

/// The members that a user's type has.
template <lifetime Life, real Real = real_t<Life>>
given_functions<Real> functions_of(const Life& life) {
  const auto kept = std::make_shared<const Life>(life);
  given_functions<Real> result;
  if constexpr (states_survival<Life>) {
    result.survival = [kept](const Real& t) -> Real { return kept->survival(t); };
  }
  if constexpr (states_cumulative_hazard<Life>) {
    result.cumulative_hazard = [kept](const Real& t) -> Real { return kept->cumulative_hazard(t); };
  }
  if constexpr (states_hazard<Life>) {
    result.hazard = [kept](const Real& t) -> Real { return kept->hazard(t); };
  }
  if constexpr (requires(Real t) { life.cdf(t); }) {
    result.cdf = [kept](const Real& t) -> Real { return kept->cdf(t); };
  }
  if constexpr (requires(Real t) { life.pdf(t); }) {
    result.pdf = [kept](const Real& t) -> Real { return kept->pdf(t); };
  }
  return result;
}

/// The distances from `t` to the kinks on each side of it.
template <real Real>
smooth_range<Real> smooth_range_at(const shape_hints<Real>& hints, const Real& t) {
  smooth_range<Real> room{infinity<Real>(), infinity<Real>()};
  for (const kink<Real>& each : hints.kinks) {
    const Real ahead = each.at.position() - t;
    Real& side = ahead > 0 ? room.above : room.below;
    side = std::min(side, magnitude(ahead));
  }
  return room;
}

/// A view of the functions, at times inside their support.
template <real Real>
struct user_functions {
  const given_functions<Real>& given;
  const shape_hints<Real>& hints;  ///< The kinks, and the peaks of a hazard that is to be integrated.
  const Real& lower;

  template <class Number>
  [[nodiscard]] state<Number> at(const Real& t, request& question) const {
    state<Number> now{};
    bool resolved = false;
    if (given.cumulative_hazard || !given.survival) {
      const estimate<Real> found = cumulative_hazard(t);
      const bool rough = found.error > tolerance_for<Real>(1e-12, 1e-5) * found.value &&
                         question.report_uncertainty(static_cast<double>(integral_tolerance<Real>()));
      const Real cumulative = rough ? Real(found.value + found.error) : found.value;
      resolved = is_finite(cumulative);
      now = hazard_law<Number>(cumulative, lift<Number>(cumulative), constant<Number>(0));
    } else {
      const Real survival = probability("survival", t, given.survival(t));
      resolved = survival >= smallest<Real>();
      now = {lift<Number>(survival), lift<Number>(failure(t, survival, question)), constant<Number>(0)};
    }
    question.underflowed = question.underflowed || !resolved;
    if (resolved && question.wanted == need::density) {
      now.density = given.pdf && !given.hazard
                        ? lift<Number>(density(t, detail::plain(now.survival), detail::plain(now.failure), question))
                        : lift<Number>(hazard(t, question)) * now.survival;
    }
    return now;
  }

  /// H and its error.
  [[nodiscard]] estimate<Real> cumulative_hazard(const Real& t) const {
    if (given.hazard_only()) {
      return integrated_hazard(t);
    }
    if (given.cumulative_hazard) {
      const Real value = rate("cumulative_hazard", t, given.cumulative_hazard(t));
      return {value, value * epsilon<Real>()};
    }
    const Real survival = probability("survival", t, given.survival(t));
    if (given.cdf) {
      const Real value = cumulative_hazard_of(state<Real>{survival, probability("cdf", t, given.cdf(t)), 0});
      return {value, value * epsilon<Real>()};
    }
    const Real value = survival < smallest<Real>() ? Real(infinity<Real>()) : Real(-log(survival));
    return {value, (value + 1) * epsilon<Real>()};
  }

 private:
  static Real checked(bool holds, std::string_view name, std::string_view rule, const Real& t, const Real& value) {
    if (!holds) {
      question_checks{"lifetime"}.reject(std::string(name) + "(" + to_text(t) + ")", rule, value);
    }
    return value;
  }

  static Real probability(std::string_view name, const Real& t, const Real& value) {
    const bool within_rounding = value >= -smallest<Real>() && value <= 1 + 8 * epsilon<Real>();
    return std::clamp<Real>(checked(within_rounding, name, "in [0, 1]", t, value), 0, 1);
  }

  static Real rate(std::string_view name, const Real& t, const Real& value) {
    return checked(value >= 0, name, "non-negative", t, value);
  }

  Real failure(const Real& t, const Real& survival, request& question) const {
    if (given.cdf) {
      return probability("cdf", t, given.cdf(t));
    }
    const bool cancels = survival > 0.999F && t > lower;
    return 1 - survival + (cancels && question.report_uncertainty(given.tolerance()) ? Real(epsilon<Real>()) : Real(0));
  }

  Real density(const Real& t, const Real& survival, const Real& failure, request& question) const {
    const Real value = given.pdf(t);
    if (is_nan(value) && failure == 0 && t != lower) {
      return 0;  // a formula that has broken down where the life has no weight
    }
    // A density that underflows before R does would read as a hazard of 0.
    const bool faint = rate("pdf", t, value) < smallest<Real>() && survival < sqrt(smallest<Real>());
    return faint && question.report_uncertainty(given.tolerance()) ? Real(value + smallest<Real>() * epsilon<Real>())
                                                                   : value;
  }

  Real hazard(const Real& t, request& question) const {
    if (given.hazard) {
      return rate("hazard", t, given.hazard(t));
    }
    const auto cumulative = [this](const Real& x) { return cumulative_hazard(x); };
    const estimate<Real> slope = detail::differentiate(cumulative, t, detail::smooth_range_at(hints, t));
    if (slope.value < -64 * slope.error) {
      question_checks{"lifetime"}.fail("survival must not increase, but does at t = " + to_text(t));
    }
    const Real uncertainty = is_finite(slope.error) ? slope.error : Real(1 / not_below(magnitude(t), smallest<Real>()));
    return not_below(slope.value, 0) + (question.report_uncertainty(given.tolerance()) ? uncertainty : Real(0));
  }

  [[nodiscard]] estimate<Real> integrated_hazard(const Real& t) const {
    using Batch = batch_t<Real>;
    if (t > lower && !is_finite(rate("hazard", t, given.hazard(t)))) {
      return {infinity<Real>(), 0};
    }
    const auto integrand = [&](const subinterval_point<Batch>& point, std::span<logarithmic<Batch>> out) {
      Batch values = point.place().position();
      for (std::size_t i = 0; i < lane_count<Batch>; ++i) {
        Real& x = detail::lane(values, i);
        x = rate("hazard", x, given.hazard(x));
      }
      out[0] = lift<logarithmic<Batch>>(values);
    };
    const bare_t<Real> goal = tolerance_for<Real>(2e-14, 2e-6);
    const auto sum = integrate_over<logarithmic<Real>>(hints, {lower}, {.offset = t}, goal, 1, integrand, 1000).front();
    const Real value = detail::plain(sum.value);
    return {value, value * (sum.error <= 1 ? sum.error : bare_t<Real>(1))};
  }
};

}  // namespace outlast::detail
