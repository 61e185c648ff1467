// A fit's estimates and their confidence intervals, in plain doubles.
#pragma once

#include <cmath>
#include <cstddef>
#include <memory>
#include <string_view>
#include <utility>

#include <outlast/data/detail/confidence.hpp>
#include <outlast/data/detail/peak_search.hpp>
#include <outlast/data/detail/two_sided_deviate.hpp>
#include <outlast/data/fit.hpp>

namespace outlast::detail {

inline interval<> unlogged(const interval<>& range, bool is_logarithm) {
  return is_logarithm ? interval<>{std::exp(range.lower), std::exp(range.upper)} : range;
}

template <on_demand = void>
interval<> confidence_interval(std::string_view function, const basic_fitted_model<>& fit,
                               const coordinate_function& target, const confidence& wanted) {
  const likelihood_peak& peak = fit.peak();
  const double z = two_sided_deviate(function, wanted.level);
  const double half = z * gradient_in_errors(peak, target).norm();
  if (!is_finite(half)) {
    throw accuracy_error(message(function, "the estimate is beyond the range of the number type"));
  }
  return wanted.method == interval_method::wald ? interval<>{target(peak.at) - half, target(peak.at) + half}
                                                : likelihood_region<>(fit.likelihood(), peak, z).range_of(target);
}

template <on_demand = void>
interval<> log_survival_interval(std::string_view function, const basic_fitted_model<>& fit, double t,
                                 const confidence& wanted) {
  const likelihood& model = fit.likelihood();
  question_checks{function}.not_nan("t", t);
  if (!is_finite(t) || (t <= 0 && model.family.positive_life)) {
    const double certain = t > 0 ? -infinity<double>() : 0;
    return {certain, certain};
  }
  const auto deviate = [&](const coordinates& at) { return model.deviate(at, t); };
  const interval<> deviates = confidence_interval(function, fit, deviate, wanted);
  return {model.log_survival(deviates.upper), model.log_survival(deviates.lower)};
}

template <on_demand Void>
basic_fitted_model<Void>::basic_fitted_model(std::shared_ptr<const detail::likelihood> model)
    : model_(std::move(model)), peak_(find_peak(*model_)) {}

template <on_demand Void>
double basic_fitted_model<Void>::parameter_at_peak(std::size_t index) const {
  const double own = model_->parameters(peak_.at)[index];
  return model_->family.parameters[index].is_positive ? std::exp(own) : own;
}

template <on_demand Void>
vector2 basic_fitted_model<Void>::parameter_errors(std::size_t index) const {
  const auto own = [&](const coordinates& at) { return model_->parameters(at)[index]; };
  const double slope = model_->family.parameters[index].is_positive ? parameter_at_peak(index) : 1;
  return slope * gradient_in_errors(peak_, own);
}

template <on_demand Void>
interval<> basic_fitted_model<Void>::parameter_interval(std::size_t index, const confidence& wanted) const {
  const question_checks check{"parameter_interval"};
  const std::size_t count = model_->family.parameter_count;
  check.require(index < count, "index", "below " + to_text(count), index);
  const auto own = [&](const coordinates& at) { return model_->parameters(at)[index]; };
  return unlogged(confidence_interval(check.function, *this, own, wanted),
                  model_->family.parameters[index].is_positive);
}

template <on_demand Void>
interval<> basic_fitted_model<Void>::quantile_interval(double p, const confidence& wanted) const {
  const question_checks check{"quantile_interval"};
  check.fraction("p", p);
  const auto time = [&](const coordinates& at) { return model_->quantile(at, p); };
  return unlogged(confidence_interval(check.function, *this, time, wanted), model_->family.positive_life);
}

template <on_demand Void>
interval<> basic_fitted_model<Void>::survival_interval(double t, const confidence& wanted) const {
  const interval<> logs = log_survival_interval("survival_interval", *this, t, wanted);
  return {std::exp(logs.lower), std::exp(logs.upper)};
}

template <on_demand Void>
interval<> basic_fitted_model<Void>::cdf_interval(double t, const confidence& wanted) const {
  const interval<> logs = log_survival_interval("cdf_interval", *this, t, wanted);
  return {0 - std::expm1(logs.upper), 0 - std::expm1(logs.lower)};
}

}  // namespace outlast::detail
