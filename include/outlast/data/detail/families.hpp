// Each family's likelihood.
#pragma once

#include <cmath>
#include <memory>
#include <string_view>

#include <outlast/data/detail/gamma_likelihood.hpp>
#include <outlast/data/detail/location_scale.hpp>
#include <outlast/distributions/exponential.hpp>
#include <outlast/distributions/logistic.hpp>
#include <outlast/distributions/loglogistic.hpp>
#include <outlast/distributions/lognormal.hpp>
#include <outlast/distributions/weibull.hpp>

namespace outlast::detail {

template <class Distribution>
location_scale_family shape_and_scale(std::string_view name) {
  return {{name, {"shape", "scale"}, {true, true}, true},
          [](double location, double log_scale) { return coordinates(-log_scale, location); },
          [](const coordinates& x) -> any_lifetime<double> { return Distribution{std::exp(x[0]), std::exp(x[1])}; }};
}

template <class Distribution>
location_scale_family location_and_scale(std::string_view name, const char* location_name, const char* scale_name,
                                         bool positive_life) {
  return {{name, {location_name, scale_name}, {false, true}, positive_life},
          [](double location, double log_scale) { return coordinates(location, log_scale); },
          [](const coordinates& x) -> any_lifetime<double> { return Distribution{x[0], std::exp(x[1])}; }};
}

/// For a family with a probability paper, the `law` of its z and its `description()`.
template <class Distribution>
struct on_paper {};

template <>
struct on_paper<weibull<double>> {
  using law = extreme_law;
  static location_scale_family description() { return shape_and_scale<weibull<double>>("Weibull"); }
};

template <>
struct on_paper<exponential<double>> {
  using law = extreme_law;
  static location_scale_family description() {
    return {{"exponential", {"rate"}, {true}, true},
            [](double location, double /*log_scale*/) { return coordinates(-location, 0); },
            [](const coordinates& x) -> any_lifetime<double> { return exponential{std::exp(x[0])}; }};
  }
};

template <>
struct on_paper<loglogistic<double>> {
  using law = logistic_law;
  static location_scale_family description() { return shape_and_scale<loglogistic<double>>("log-logistic"); }
};

template <>
struct on_paper<logistic<double>> {
  using law = logistic_law;
  static location_scale_family description() {
    return location_and_scale<logistic<double>>("logistic", "location", "scale", false);
  }
};

template <>
struct on_paper<lognormal<double>> {
  using law = gaussian_law;
  static location_scale_family description() {
    return location_and_scale<lognormal<double>>("lognormal", "mu", "sigma", true);
  }
};

template <>
struct on_paper<normal<double>> {
  using law = gaussian_law;
  static location_scale_family description() {
    return location_and_scale<normal<double>>("normal", "mean", "deviation", false);
  }
};

template <class Distribution>
concept has_paper = requires { typename on_paper<Distribution>::law; };

template <class Distribution>
std::shared_ptr<const likelihood> likelihood_of(const life_data& data) {
  if constexpr (has_paper<Distribution>) {
    return std::make_shared<const location_scale_likelihood<typename on_paper<Distribution>::law>>(
        on_paper<Distribution>::description(), data);
  } else {
    return std::make_shared<const gamma_likelihood>(data);
  }
}

}  // namespace outlast::detail
