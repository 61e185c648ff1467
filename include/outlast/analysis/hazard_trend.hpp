#pragma once

#include <cstddef>
#include <vector>

#include <outlast/analysis/detail/hazard_profile.hpp>
#include <outlast/core/checks.hpp>

namespace outlast {

/// `bathtub` falls and then rises; `unimodal` rises and then falls; `other` turns more than once.
enum class trend : unsigned char { constant, increasing, decreasing, bathtub, unimodal, other };

template <real Real = double>
struct trend_result {
  trend shape;
  std::vector<Real> turning_points;
  /// The absolute error of each. It is below a relative 1e-6 unless the turn is almost flat.
  std::vector<Real> turning_point_errors;
  interval<Real> examined;  ///< The times over which the hazard could be followed.
};

namespace detail {

template <real Real>
trend_result<Real> trend_of(const any_lifetime<Real>& life, const Real& from, const Real& to) {
  const hazard_profile<Real> profile(life, from, to);
  if (profile.samples.empty()) {
    const bool outside =
        from >= profile.shape.upper || to <= profile.shape.lower || profile.shape.lower == profile.shape.upper;
    if (outside) {
      question_checks{"hazard_trend"}.fail("the window must overlap the support, from " + to_text(profile.shape.lower) +
                                           " to " + to_text(profile.shape.upper));
    }
    throw accuracy_error(message("hazard_trend", "the hazard is not known well enough anywhere in the window"));
  }
  const turns found = detail::find_turns(profile.samples);
  trend_result<Real> result{trend::other, {}, {}, {profile.samples.front().time, profile.samples.back().time}};
  const bool rises_first = found.first_direction > 0;
  if (found.first_direction == 0) {
    result.shape = trend::constant;
  } else if (found.indices.empty()) {
    result.shape = rises_first ? trend::increasing : trend::decreasing;
  } else if (found.indices.size() == 1) {
    result.shape = rises_first ? trend::unimodal : trend::bathtub;
  }
  for (std::size_t i = 0; i < found.indices.size(); ++i) {
    const estimate<Real> turn = profile.extreme_near(found.indices[i], rises_first == (i % 2 == 0));
    result.turning_points.push_back(turn.value);
    result.turning_point_errors.push_back(turn.error);
  }
  return result;
}
OUTLAST_PRECOMPILED(trend_result<double> trend_of(const any_lifetime<double>&, const double&, const double&));

}  // namespace detail

/// How the hazard moves within the part of the support between two times.
template <lifetime Life>
[[nodiscard]] trend_result<real_t<Life>> hazard_trend(const Life& life, const real_t<Life>& from,
                                                      const real_t<Life>& to) {
  const detail::question_checks check{"hazard_trend"};
  check.interval(from, to);
  check.require(to > from, "to", "above from", to);
  return detail::trend_of<real_t<Life>>(life, from, to);
}

/// How the hazard moves over the whole support.
template <lifetime Life>
[[nodiscard]] trend_result<real_t<Life>> hazard_trend(const Life& life) {
  return outlast::hazard_trend(life, -detail::infinity<real_t<Life>>(), detail::infinity<real_t<Life>>());
}

}  // namespace outlast
