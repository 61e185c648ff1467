// A model on another clock.
#pragma once

#include <cstddef>
#include <optional>
#include <span>

#include <outlast/core/describer.hpp>
#include <outlast/model/blame.hpp>
#include <outlast/model/closed_forms.hpp>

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
    state<Number> now = life_.at(t.on_clock(shift_, factor_));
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

  [[nodiscard]] detail::outline<Real> outline() const { return life_.outline().transformed(shift_, factor_); }

  [[nodiscard]] std::optional<Real> known_quantile(const level<Real>& target) const {
    return moved(detail::known_quantile(life_, target));
  }
  [[nodiscard]] std::optional<Real> known_mean() const { return moved(detail::known_mean(life_)); }
  [[nodiscard]] std::optional<Real> known_variance() const {
    const std::optional<Real> variance = detail::known_variance(life_);
    return variance ? std::optional<Real>(*variance * factor_ * factor_) : variance;
  }

  [[nodiscard]] std::size_t leaf_count() const { return detail::leaf_count(life_); }

  [[nodiscard]] state<share_t<Real>> blame(const inquest<Real>& question, std::span<share_t<Real>> out) const {
    auto now = detail::blame(life_, inquest<Real>{question.t.on_clock(shift_, factor_), question.phase}, out);
    if (question.phase == nullptr) {
      const auto rate = constant<share_t<Real>>(1 / factor_);
      detail::scale_shares(out, rate);
      now.density = now.density * rate;
    }
    return now;
  }

  void dissect(const instant<logarithmic<Real>>& t, dissector<Real>& into) const {
    detail::dissect(life_, t.on_clock(shift_, factor_), into);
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
