// Life data as Kaplan-Meier steps, and on a family's probability paper.
#pragma once

#include <algorithm>
#include <cmath>
#include <concepts>
#include <string>
#include <utility>
#include <vector>

#include <outlast/data/kaplan_meier.hpp>
#include <outlast/data/probability_plot.hpp>
#include <outlast/io/chart.hpp>
#include <outlast/io/detail/plot/axis.hpp>
#include <outlast/io/named.hpp>
#include <outlast/measures/point.hpp>

namespace outlast {
namespace detail {

/// From time 0 to the last time on record, with a tick at each suspension.
inline trace steps_of(const named<life_data>& group, double level) {
  const step_estimate survival = kaplan_meier(group.value, level);
  std::vector<double> times{0};
  std::vector<double> suspensions;
  for (const observation& each : group.value.observations()) {
    times.push_back(each.lower);
    if (each.is_suspension()) {
      suspensions.push_back(each.lower);
    }
  }
  std::ranges::sort(times);
  std::ranges::sort(suspensions);
  times.erase(std::ranges::unique(times).begin(), times.end());
  trace result{{group.name, std::move(times), {}, curve_style::steps}};
  for (const double t : result.data.x) {
    if (std::ranges::binary_search(suspensions, t)) {
      result.ticked.push_back(result.data.y.size());
    }
    result.data.y.push_back(survival.at(t).value);
    result.data.band.push_back(survival.at(t).band);
  }
  return result;
}

inline chart plot_on_paper(const probability_plot_data& plotted, const fitted_model& model, paper_scale paper,
                           bool logarithmic, plot_options options, const confidence& wanted) {
  const parameter_checks check{"plot_probability_paper"};
  if (options.x.scale != axis_scale::automatic || options.y.scale != axis_scale::automatic) {
    check.fail("the paper sets the scales of both axes, so they must be left automatic");
  }
  options.x.scale = logarithmic ? axis_scale::logarithmic : axis_scale::linear;
  check_options(check, options);
  check.fraction("y.from", options.y.from.value_or(0.5));
  check.fraction("y.to", options.y.to.value_or(0.5));

  curve failures{.name = "failures", .style = curve_style::points};
  extent times{logarithmic};
  for (const probability_plot_data::point& each : plotted.points) {
    failures.x.push_back(each.time);
    failures.y.push_back(each.probability);
    times.take(each.time);
  }
  if (starts_at_zero(paper)) {
    times.take(0);
  }
  const axis across{range_for(check, "x", options.x, times), logarithmic};
  curve line{model.family + " fit, with its " + label_text(100 * wanted.level, false, 12) + "% band"};
  for (const double t : across.evenly(48)) {
    line.add(t, outlast::cdf(model.life, t));
    line.band.push_back(model.cdf_interval(t, wanted));
  }
  return {check.function, std::move(options), {{std::move(failures)}, {std::move(line)}}, paper};
}

}  // namespace detail

/// The estimate of each group, with its pointwise band at `level`.
[[nodiscard]] inline chart plot_kaplan_meier(const named_list<life_data>& groups, const plot_options& options = {},
                                             double level = 0.95) {
  std::vector<detail::trace> traces;
  for (const named<life_data>& group : groups.items()) {
    traces.push_back(detail::steps_of(group, level));
  }
  return {"plot_kaplan_meier", detail::with_labels(options, "Time", "Survival"), std::move(traces)};
}

/// The failures where `probability_plot` puts them, with the maximum-likelihood line and its pointwise band.
template <template <class> class Family>
  requires detail::has_paper<Family<double>>
[[nodiscard]] chart plot_probability_paper(const life_data& data, const plot_options& options = {},
                                           plotting_position position = plotting_position::median_rank,
                                           const confidence& wanted = {}) {
  constexpr bool is_exponential = std::same_as<Family<double>, exponential<double>>;
  const detail::paper_scale paper = [](double p) {
    return is_exponential ? -std::log1p(-p) : detail::on_paper<Family<double>>::law::quantile(p);
  };
  const probability_plot_data plotted = probability_plot<Family>(data, position);
  const fitted_model model = fit<Family>(data);
  return detail::plot_on_paper(plotted, model, paper, model.likelihood().family.positive_life && !is_exponential,
                               detail::with_labels(options, "Time", "Failure probability"), wanted);
}

}  // namespace outlast
