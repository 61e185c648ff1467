// Lifetimes against time. Each plot finds the times over which its lives happen.
#pragma once

#include <outlast/io/chart.hpp>
#include <outlast/io/detail/plot/life_curves.hpp>
#include <outlast/io/named.hpp>
#include <outlast/measures/point.hpp>
#include <outlast/model/any_lifetime.hpp>

namespace outlast {

using named_lifetime = named<any_lifetime<double>>;
using named_lifetimes = named_list<any_lifetime<double>>;

[[nodiscard]] inline chart plot_survival(const named_lifetimes& lives, const plot_options& options = {}) {
  return detail::plot_lives("plot_survival", lives, detail::with_labels(options, "Time", "Survival"),
                            outlast::survival<any_lifetime<double>>, false);
}

[[nodiscard]] inline chart plot_cdf(const named_lifetimes& lives, const plot_options& options = {}) {
  return detail::plot_lives("plot_cdf", lives, detail::with_labels(options, "Time", "Failure probability"),
                            outlast::cdf<any_lifetime<double>>, false);
}

[[nodiscard]] inline chart plot_pdf(const named_lifetimes& lives, const plot_options& options = {}) {
  return detail::plot_lives("plot_pdf", lives, detail::with_labels(options, "Time", "Density"),
                            outlast::pdf<any_lifetime<double>>, true);
}

[[nodiscard]] inline chart plot_hazard(const named_lifetimes& lives, const plot_options& options = {}) {
  return detail::plot_lives("plot_hazard", lives, detail::with_labels(options, "Time", "Hazard"),
                            outlast::hazard<any_lifetime<double>>, true);
}

[[nodiscard]] inline chart plot_cumulative_hazard(const named_lifetimes& lives, const plot_options& options = {}) {
  return detail::plot_lives("plot_cumulative_hazard", lives, detail::with_labels(options, "Time", "Cumulative hazard"),
                            outlast::cumulative_hazard<any_lifetime<double>>, false);
}

}  // namespace outlast
