// Moments, over the whole real line. One that diverges is infinite; one that is undefined, as the
// mean of a Cauchy life is, throws `std::domain_error`.
#pragma once

#include <optional>
#include <string_view>

#include <outlast/core/lifetime.hpp>
#include <outlast/model/closed_forms.hpp>
#include <outlast/model/model_of.hpp>
#include <outlast/model/moment_integral.hpp>
#include <outlast/numeric/estimate.hpp>

namespace outlast {
namespace detail {

/// A closed form that is not finite may have overflowed. The integral tells that from divergence.
template <model Model>
auto mean_of(std::string_view function, const Model& life) {
  const auto known = detail::known_mean(life);
  return known && is_finite(*known) ? *known : moment_integral(function, life).raw(1).value;
}

template <model Model>
auto variance_of(std::string_view function, const Model& life) {
  const auto known = detail::known_variance(life);
  return known && is_finite(*known) ? *known : moment_integral(function, life).variance().value;
}

inline int checked_order(std::string_view function, int order) {
  return question_checks{function}.require(order >= 0, "order", "non-negative", order);
}

}  // namespace detail

/// The mean time to failure.
template <lifetime Life>
[[nodiscard]] real_t<Life> mean(const Life& life) {
  return detail::mean_of("mean", detail::model_of(life));
}

template <lifetime Life>
[[nodiscard]] real_t<Life> variance(const Life& life) {
  return detail::variance_of("variance", detail::model_of(life));
}

template <lifetime Life>
[[nodiscard]] real_t<Life> standard_deviation(const Life& life) {
  using std::sqrt;
  return sqrt(detail::variance_of("standard_deviation", detail::model_of(life)));
}

/// E[T^order].
template <lifetime Life>
[[nodiscard]] real_t<Life> moment(const Life& life, int order) {
  if (detail::checked_order("moment", order) == 0) {
    return 1;
  }
  return detail::moment_integral("moment", detail::model_of(life)).raw(order).value;
}

/// E[(T - mean)^order]. The mean must be finite.
template <lifetime Life>
[[nodiscard]] real_t<Life> central_moment(const Life& life, int order) {
  constexpr std::string_view function = "central_moment";
  const auto& model = detail::model_of(life);
  const real_t<Life> centre = detail::question_checks{function}.finite("the mean", detail::mean_of(function, model));
  if (detail::checked_order(function, order) < 3) {
    return order == 2 ? detail::variance_of(function, model) : real_t<Life>(order == 0 ? 1 : 0);
  }
  const detail::moment_integral integral(function, model);
  const std::optional<real_t<Life>> limit = integral.divergence(order);
  return limit ? *limit : integral.about(centre, order).value;
}

/// The mean by quadrature, to a relative `tolerance`, with its error.
template <lifetime Life>
[[nodiscard]] estimate<real_t<Life>> estimate_mean(const Life& life,
                                                   const std::optional<real_t<Life>>& tolerance = {}) {
  return detail::moment_integral("estimate_mean", detail::model_of(life), tolerance).raw(1);
}

/// The variance by quadrature, to a relative `tolerance`, with its error.
template <lifetime Life>
[[nodiscard]] estimate<real_t<Life>> estimate_variance(const Life& life,
                                                       const std::optional<real_t<Life>>& tolerance = {}) {
  return detail::moment_integral("estimate_variance", detail::model_of(life), tolerance).variance();
}

}  // namespace outlast
