// A model on another clock.
#pragma once

#include <optional>

#include <outlast/core/describer.hpp>
#include <outlast/model/closed_forms.hpp>
#include <outlast/model/part_view.hpp>

namespace outlast::detail {

/// shift + factor * T.
template <class Model>
class retimed_life {
 public:
  using real_type = typename Model::real_type;
  using Real = real_type;

  retimed_life(const Model& life, const Real& shift, const Real& factor)
      : life_(life), shift_(shift), factor_(factor) {}

  template <class Number>
  [[nodiscard]] state<Number> at(const instant<Number>& t) const {
    state<Number> now = detail::part_at(life_, t.on_clock(shift_, factor_));
    now.density = now.density * constant<Number>(1 / factor_);
    return now;
  }

  void describe(describer& into) const {
    if (factor_ == 1) {
      into.adaptor("shifted", {{"shift", shift_}}, life_);
    } else {
      into.adaptor("time_scaled", {{"factor", factor_}}, life_);
    }
  }

  [[nodiscard]] detail::outline<Real> outline() const {
    return part_view<Real>(life_).outline().transformed(shift_, factor_);
  }

  [[nodiscard]] std::optional<Real> known_quantile(const level<Real>& target) const {
    return moved(detail::known_quantile(life_, target));
  }
  [[nodiscard]] std::optional<Real> known_mean() const { return moved(detail::known_mean(life_)); }
  [[nodiscard]] std::optional<Real> known_variance() const {
    const std::optional<Real> variance = detail::known_variance(life_);
    return variance ? std::optional<Real>(*variance * factor_ * factor_) : variance;
  }

  [[nodiscard]] detail::composition<Real> composition() const {
    return {.what = detail::composition<Real>::kind::retimed,
            .parts = detail::only_part(life_),
            .shift = shift_,
            .factor = factor_};
  }

 private:
  [[nodiscard]] std::optional<Real> moved(const std::optional<Real>& time) const {
    return time ? std::optional<Real>(shift_ + factor_ * *time) : time;
  }

  Model life_;
  Real shift_;
  Real factor_;
};

}  // namespace outlast::detail
