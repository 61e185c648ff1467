#pragma once

#include <optional>
#include <string_view>

#include <outlast/core/checks.hpp>
#include <outlast/core/lifetime.hpp>
#include <outlast/model/closed_forms.hpp>
#include <outlast/model/error_check.hpp>
#include <outlast/model/inverse.hpp>
#include <outlast/model/model_of.hpp>

namespace outlast {
namespace detail {

/// `time` is the closed form, if there is one.
template <real Real>
Real find_quantile(std::string_view function, const part_view<Real>& model, const level<Real>& target,
                   std::optional<Real> time) {
  if (target.failure == 0 || target.survival == 0) {
    return target.failure == 0 ? model.outline().lower : model.outline().upper;
  }
  const auto describe = [&] {
    return target.early() ? "the time at which F = " + to_text(target.failure)
                          : "the time at which R = " + to_text(target.survival);
  };

  if (!time) {
    const outline<Real> shape = model.outline();
    const auto solve = [&](request& question) { return detail::invert(model, shape, target, question); };
    time = detail::error_checked(function, need::density, solve, describe);
  }
  if (!is_finite(*time) && (*time < 0 || model.outline().upper_power > 0)) {
    throw accuracy_error(message(function, describe() + " is beyond the range of the number type"));
  }
  return *time;
}
OUTLAST_PRECOMPILED(double find_quantile(std::string_view, const part_view<double>&, const level<double>&,
                                         std::optional<double>));

template <lifetime Life, real Real>
Real time_at_level(std::string_view function, const Life& life, const level<Real>& target) {
  const auto& model = detail::model_of(life);
  const bool is_end = target.failure == 0 || target.survival == 0;
  const std::optional<Real> known = is_end ? std::nullopt : detail::known_quantile(model, target);
  return known && is_finite(*known) ? *known : detail::find_quantile<Real>(function, model, target, known);
}

}  // namespace detail

/// The least t with F(t) >= p. Infinite if the life never gets there.
template <lifetime Life>
[[nodiscard]] real_t<Life> quantile(const Life& life, const real_t<Life>& p) {
  const detail::question_checks check{"quantile"};
  return detail::time_at_level(check.function, life, detail::level<real_t<Life>>::failed(check.probability("p", p)));
}

/// The least t with R(t) <= q: `quantile(life, 1 - q)` without the rounding of 1 - q.
template <lifetime Life>
[[nodiscard]] real_t<Life> upper_quantile(const Life& life, const real_t<Life>& q) {
  const detail::question_checks check{"upper_quantile"};
  return detail::time_at_level(check.function, life, detail::level<real_t<Life>>::surviving(check.probability("q", q)));
}

template <lifetime Life>
[[nodiscard]] real_t<Life> median(const Life& life) {
  return detail::time_at_level("median", life, detail::level<real_t<Life>>::failed(0.5F));
}

/// The age by which `fraction` has failed: by default a tenth (the B10 life).
template <lifetime Life>
[[nodiscard]] real_t<Life> rated_life(const Life& life, const real_t<Life>& fraction = real_t<Life>(1) / 10) {
  const detail::question_checks check{"rated_life"};
  return detail::time_at_level(check.function, life,
                               detail::level<real_t<Life>>::failed(check.probability("fraction", fraction)));
}

}  // namespace outlast
