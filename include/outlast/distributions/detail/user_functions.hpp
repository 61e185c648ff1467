// Completes a user's functions to a state at one time, checking what they return.
#pragma once

#include <algorithm>
#include <span>
#include <string_view>

#include <outlast/core/checks.hpp>
#include <outlast/core/lifetime.hpp>
#include <outlast/distributions/detail/instant.hpp>
#include <outlast/distributions/detail/laws.hpp>
#include <outlast/numeric/derivative.hpp>
#include <outlast/numeric/quadrature.hpp>

namespace outlast::detail {

template <class Life>
concept states_cdf = requires(const Life& life) {
  { life.cdf(1.0) } -> real;
};

template <class Life>
concept states_pdf = requires(const Life& life) {
  { life.pdf(1.0) } -> real;
};

/// The distances from `t` to the kinks on each side of it.
template <real Real>
elbow_room<Real> room_at(const terrain<Real>& ground, const Real& t) {
  elbow_room<Real> room{infinity<Real>(), infinity<Real>()};
  for (const kink<Real>& each : ground.kinks) {
    const Real ahead = each.at.position() - t;
    Real& side = ahead > 0 ? room.above : room.below;
    side = std::min(side, magnitude(ahead));
  }
  return room;
}

/// A view of a user's object, at times inside its support.
template <class Source, real Real = real_t<Source>>
struct user_functions {
  const Source& source;
  const terrain<Real>& ground;  ///< The kinks, and the peaks of a hazard that is to be integrated.
  const Real& lower;

  /// Whether R, F and f all follow without a subtraction from 1 or a finite difference.
  static constexpr bool complete = (states_hazard<Source> || states_pdf<Source>) &&
                                   (states_cumulative_hazard<Source> || !states_survival<Source> || states_cdf<Source>);

  static constexpr bool hazard_only = !states_survival<Source> && !states_cumulative_hazard<Source>;

  /// The relative tolerance of a life that is not complete.
  static double tolerance() { return static_cast<double>(tolerance_for<Real>(1e-8, 1e-2)); }

  template <class Number>
  [[nodiscard]] state<Number> at(const Real& t, request& question) const {
    const bool density = question.wanted == need::density;
    if constexpr (from_hazards) {
      const estimate<Real> found = cumulative_hazard(t);
      const bool rough = found.error > tolerance_for<Real>(1e-12, 1e-5) * found.value &&
                         question.doubt(static_cast<double>(integral_tolerance<Real>()));
      const Real cumulative = rough ? Real(found.value + found.error) : found.value;
      const bool live = density && (is_finite(cumulative) || states_hazard<Source>);
      question.underflowed = question.underflowed || !is_finite(cumulative);
      state<Number> now = hazard_law<Number>(cumulative, lift<Number>(cumulative), constant<Number>(0));
      if (live) {
        now.density = density_from(t, now.survival, question);
      }
      return now;
    } else {
      const Real survival = probability("survival", t, source.survival(t));
      const bool live = survival >= smallest<Real>();
      question.underflowed = question.underflowed || !live;
      state<Number> now{lift<Number>(survival), lift<Number>(failure(t, survival, question)), constant<Number>(0)};
      // Where F has underflowed too, formulas for the density may give NaN.
      if (density && live &&
          !(states_cdf<Source> && t != lower && detail::plain(now.failure) == 0 && is_nan(density_or_zero(t)))) {
        now.density = density_from(t, now.survival, question);
      }
      return now;
    }
  }

  /// H and its rounding error.
  [[nodiscard]] estimate<Real> cumulative_hazard(const Real& t) const {
    if constexpr (states_cumulative_hazard<Source>) {
      const Real value = rate("cumulative_hazard", t, source.cumulative_hazard(t));
      return {value, value * epsilon<Real>()};
    } else if constexpr (states_survival<Source>) {
      const Real survival = probability("survival", t, source.survival(t));
      if constexpr (states_cdf<Source>) {
        const Real value = cumulative_hazard_of(state<Real>{survival, probability("cdf", t, source.cdf(t)), 0});
        return {value, value * epsilon<Real>()};
      } else {
        const Real value = survival < smallest<Real>() ? Real(infinity<Real>()) : Real(-log(survival));
        return {value, (value + 1) * epsilon<Real>()};
      }
    } else {
      return integrated_hazard(t);
    }
  }

 private:
  static constexpr bool from_hazards = states_cumulative_hazard<Source> || !states_survival<Source>;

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
    if constexpr (states_cdf<Source>) {
      return probability("cdf", t, source.cdf(t));
    } else {
      const bool cancels = survival > 0.999F && t > lower;
      return 1 - survival + (cancels && question.doubt(tolerance()) ? Real(epsilon<Real>()) : Real(0));
    }
  }

  [[nodiscard]] Real density_or_zero([[maybe_unused]] const Real& t) const {
    if constexpr (states_pdf<Source>) {
      return source.pdf(t);
    } else {
      return 0;
    }
  }

  template <class Number>
  Number density_from(const Real& t, const Number& survival, [[maybe_unused]] request& question) const {
    if constexpr (states_hazard<Source>) {
      return lift<Number>(rate("hazard", t, source.hazard(t))) * survival;
    } else if constexpr (states_pdf<Source>) {
      const Real density = rate("pdf", t, source.pdf(t));
      // A density that underflows before R does would read as a hazard of 0.
      const bool faint = density < smallest<Real>() && detail::plain(survival) < sqrt(smallest<Real>());
      return lift<Number>(faint && question.doubt(tolerance())
                              ? Real(density + smallest<Real>() * epsilon<Real>() *
                                                   not_above(Real(detail::plain(survival) / smallest<Real>()), 1))
                              : density);
    } else {
      const auto cumulative = [this](const Real& x) { return cumulative_hazard(x); };
      const estimate<Real> slope = detail::differentiate(cumulative, t, detail::room_at(ground, t));
      if (slope.value < -64 * slope.error) {
        question_checks{"lifetime"}.fail("survival must not increase, but does at t = " + to_text(t));
      }
      const Real doubt = is_finite(slope.error) ? slope.error : Real(1 / not_below(magnitude(t), smallest<Real>()));
      return lift<Number>(not_below(slope.value, 0) + (question.doubt(tolerance()) ? doubt : Real(0))) * survival;
    }
  }

  [[nodiscard]] estimate<Real> integrated_hazard(const Real& t) const {
    using Batch = batch_t<Real>;
    if (t > lower && !is_finite(rate("hazard", t, source.hazard(t)))) {
      return {infinity<Real>(), 0};
    }
    const auto hazard = [&](const ray_point<Batch>& point, std::span<logarithmic<Batch>> out) {
      Batch values = point.place().position();
      for (std::size_t i = 0; i < lane_count<Batch>; ++i) {
        Real& x = detail::lane(values, i);
        x = rate("hazard", x, source.hazard(x));
      }
      out[0] = lift<logarithmic<Batch>>(values);
    };
    const bare_t<Real> goal = tolerance_for<Real>(2e-14, 2e-6);
    const auto sum = integrate_over<logarithmic<Real>>(ground, {lower}, {.offset = t}, goal, 1, hazard, 1000).front();

    const Real value = detail::plain(sum.value);
    return {value, value * (sum.error <= 1 ? sum.error : bare_t<Real>(1))};
  }
};

}  // namespace outlast::detail
