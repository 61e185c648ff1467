// The curves of Kaplan-Meier plots and of probability paper.
#pragma once

#include <algorithm>
#include <string>
#include <utility>
#include <vector>

#include <outlast/io/detail/plot/axis.hpp>
#include <outlast/io/plot_life_data.hpp>

namespace outlast::detail {

/// From time 0 to the last time on record, with a tick at each suspension.
template <on_demand = void>
trace steps_of(const named<life_data>& group, double level) {
  const step_estimate survival = outlast::kaplan_meier(group.value, level);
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
    const estimate_step& step = survival.at(t);
    result.data.y.push_back(step.value);
    result.data.band.push_back(step.band);
  }
  return result;
}

template <on_demand>
chart body::plot_kaplan_meier(const named_list<life_data>& groups, const plot_options& options, double level) {
  std::vector<trace> traces;
  for (const named<life_data>& group : groups.items()) {
    traces.push_back(steps_of(group, level));
  }
  return {"plot_kaplan_meier", with_labels(options, "Time", "Survival"), std::move(traces)};
}

template <on_demand>
chart plot_on_paper(const fit_on_paper& fitted, const plot_options& given, const confidence& wanted) {
  const paper_scale paper = fitted.paper.height;
  const bool logarithmic = fitted.paper.in_logarithms;
  plot_options options = with_labels(given, "Time", "Failure probability");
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
  for (const probability_plot_data::point& each : fitted.plotted.points) {
    failures.x.push_back(each.time);
    failures.y.push_back(each.probability);
    times.take(each.time);
  }
  if (starts_at_zero(paper)) {
    times.take(0);
  }
  const axis across{range_for(check, "x", options.x, times), logarithmic};
  const std::string family(fitted.model.likelihood().family.name);
  curve line{family + " fit, with its " + label_text(100 * wanted.level, false, 12) + "% band"};
  for (const double t : across.evenly(48)) {
    line.add(t, outlast::cdf(fitted.life, t));
    line.band.push_back(fitted.model.cdf_interval(t, wanted));
  }
  return {check.function, std::move(options), {{std::move(failures)}, {std::move(line)}}, paper};
}

}  // namespace outlast::detail
