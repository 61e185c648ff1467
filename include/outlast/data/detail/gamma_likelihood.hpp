// The gamma family's likelihood, in the logarithms of its mean and its shape, which are nearly independent.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>

#include <outlast/data/detail/likelihood.hpp>
#include <outlast/data/detail/peak_search.hpp>
#include <outlast/data/detail/standard_laws.hpp>
#include <outlast/data/detail/weighted_column.hpp>
#include <outlast/measures/quantile.hpp>

namespace outlast::detail {

/// `Gamma` is `gamma_life<double>`, a parameter so that its formulas are compiled only for a gamma fit.
template <class Gamma>
class gamma_likelihood final : public likelihood {
 public:
  explicit gamma_likelihood(const life_data& data)
      : likelihood({"gamma", 2, {{{"shape", true}, {"scale", true}}}, true}) {
    check_that_a_peak_can_exist(*this, data);
    double sum = 0;
    double squares = 0;
    for (const observation& each : data.observations()) {
      unit_ += (each.is_suspension() ? each.lower : each.upper) * each.count / data.failures();
      if (is_nearly_exact(each)) {
        exact_.add_failures(each);
      } else if (each.is_suspension()) {
        running_.add(each.lower, each.count);
      } else {
        from_.add(each.lower, each.count);
        to_.add(each.upper, each.count);
      }
      each.entry > 0 ? running_.add(each.entry, -each.count) : void();
    }
    for (const observation& each : data.observations()) {
      const double share = (each.is_suspension() ? each.lower : each.upper) / unit_;
      sum += each.count * share / data.units();
      squares += each.count * share * share / data.units();
    }
    first_shape_ = data.failures() < data.units() ? 1 : std::clamp(sum * sum / (squares - sum * sum + 1e-8), 0.1, 1e6);
  }

  [[nodiscard]] coordinates start() const override { return {0, std::log(first_shape_)}; }

  [[nodiscard]] double value(const coordinates& at) const override {
    const double shape = std::exp(at[1]);
    const double scale = std::exp(parameters(at)[1]);
    const bool in_range = shape > 1e-30 && shape < 1e9 && scale > smallest<double>() && is_finite(shape * scale);
    if (!in_range) {
      return -infinity<double>();
    }
    const Gamma law{shape, scale};
    request question;
    const auto state_at = [&](const block& t) { return evaluate<logarithmic<block>>(law, {.offset = t}, question); };
    long double sum = exact_.log_widths;
    for (std::size_t i = 0; i < exact_.values.size(); ++i) {
      sum += sum_of_lanes(exact_.weights[i] * log_of(state_at(exact_.values[i]).density));
    }
    for (std::size_t i = 0; i < running_.values.size(); ++i) {
      sum -= sum_of_lanes(running_.weights[i] * cumulative_hazard_of(state_at(running_.values[i])));
    }
    for (std::size_t i = 0; i < to_.values.size(); ++i) {
      sum += sum_of_lanes(to_.weights[i] * log_of(jump_between(state_at(from_.values[i]), state_at(to_.values[i]))));
    }
    return static_cast<double>(sum);
  }

  /// By differences of fourth order, since the incomplete gamma function has no handy derivative in its shape.
  [[nodiscard]] curvature derivatives(const coordinates& at) const override {
    curvature result{value(at)};
    if (!is_finite(result.value)) {
      return result;
    }
    const coordinates steps(4e-3 * std::min(1.0, std::exp(-at[1] / 2)), 4e-3);
    const auto along = [&](const coordinates& step) {
      const auto pair = [&](double times) {
        return coordinates(value(at + times * step) - result.value, value(at - times * step) - result.value);
      };
      const coordinates near = pair(1);
      const coordinates far = pair(2);
      return coordinates((8 * (near[0] - near[1]) - (far[0] - far[1])) / 12,
                         (16 * (near[0] + near[1]) - (far[0] + far[1])) / 12);
    };
    const coordinates first = along({steps[0], 0});
    const coordinates second = along({0, steps[1]});
    const double mixed = (along(steps)[1] - first[1] - second[1]) / 2;
    result.gradient = {first[0] / steps[0], second[0] / steps[1]};
    result.hessian = {first[1] / (steps[0] * steps[0]), mixed / (steps[0] * steps[1]),
                      second[1] / (steps[1] * steps[1])};
    return result;
  }

  [[nodiscard]] coordinates parameters(const coordinates& at) const override {
    return {at[1], std::log(unit_) + at[0] - at[1]};
  }
  [[nodiscard]] any_lifetime<double> life(const coordinates& at) const override {
    return Gamma{std::exp(at[1]), std::exp(parameters(at)[1])};
  }
  [[nodiscard]] double quantile(const coordinates& at, double p) const override {
    return std::log(outlast::quantile(life(at), p));
  }

  [[nodiscard]] double deviate(const coordinates& at, double t) const override {
    request question;
    const auto now = evaluate<logarithmic<double>>(life(at), {.offset = t}, question);
    return t > 0 ? log_ratio(now.failure, now.survival) : -infinity<double>();
  }

  [[nodiscard]] double log_survival(double deviate) const override { return logistic_law<>::survival(deviate).value; }

 private:
  exact_column<> exact_;
  weighted_column<> running_;
  weighted_column<> from_;
  weighted_column<> to_;
  double unit_ = 0;
  double first_shape_ = 1;
};

}  // namespace outlast::detail
