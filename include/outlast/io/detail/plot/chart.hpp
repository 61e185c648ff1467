// Checks and makes charts of curves.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include <outlast/core/on_demand.hpp>
#include <outlast/io/chart.hpp>

namespace outlast::detail {

template <on_demand = void>
void check_axis(const parameter_checks& check, const std::string& name, const axis_options& axis) {
  for (const auto& [end, value] : {std::pair{".from", axis.from}, std::pair{".to", axis.to}}) {
    if (value && check.finite(name + end, *value) <= 0 && axis.scale == axis_scale::logarithmic) {
      check.reject(name + end, "positive on a logarithmic axis", *value);
    }
  }
  if (axis.from && axis.to && *axis.to <= *axis.from) {
    check.reject(name + ".to", "above " + name + ".from = " + to_text(*axis.from), *axis.to);
  }
}

template <on_demand>
void check_options(const parameter_checks& check, const plot_options& options) {
  check.require(options.width >= 300 && options.width <= 20'000, "width", "from 300 to 20000", options.width);
  check.require(options.height >= 200 && options.height <= 20'000, "height", "from 200 to 20000", options.height);
  check_axis(check, "x", options.x);
  check_axis(check, "y", options.y);
}

template <on_demand>
plot_options with_labels(plot_options options, const char* x, const char* y) {
  options.x.label = options.x.label.value_or(x);
  options.y.label = options.y.label.value_or(y);
  return options;
}

template <on_demand = void>
void check_curve(const parameter_checks& check, const chart& picture, const curve& data) {
  const plot_options& options = picture.options();
  const std::string of = " of the curve \"" + data.name + "\"";
  const std::size_t size = check.require(!data.x.empty(), "the number of points" + of, "at least 1", data.x.size());
  check.require(data.y.size() == size, "the length of y" + of, "that of x, " + to_text(size), data.y.size());
  check.require(data.band.empty() || data.band.size() == size, "the length of band" + of,
                "0 or that of x, " + to_text(size), data.band.size());
  const std::string x = "each x" + of;
  const std::string y = "each y" + of;
  const std::string band = "each band" + of;
  for (std::size_t i = 0; i < size; ++i) {
    check.require(check.finite(x, data.x[i]) >= 0 || options.x.scale != axis_scale::logarithmic, x,
                  "non-negative on a logarithmic axis", data.x[i]);
    check.require(check.not_nan(y, data.y[i]) >= 0 || options.y.scale != axis_scale::logarithmic, y,
                  "non-negative on a logarithmic axis", data.y[i]);
    check.require(picture.paper() == nullptr || (data.y[i] >= 0 && data.y[i] <= 1), y, "in [0, 1] on probability paper",
                  data.y[i]);
    if (!data.band.empty()) {
      check.require(check.not_nan(band, data.band[i].lower) <= data.band[i].upper, band,
                    "an interval whose upper end is at least its lower one", data.band[i].upper);
      check.require(data.band[i].lower >= 0 || options.y.scale != axis_scale::logarithmic, band,
                    "non-negative on a logarithmic axis", data.band[i].lower);
    }
  }
}

template <on_demand>
void check_chart(std::string_view function, const chart& picture) {
  const parameter_checks check{function};
  check_options(check, picture.options());
  check.require(!picture.traces().empty(), "the number of curves", "at least 1", picture.traces().size());
  for (const trace& each : picture.traces()) {
    check_curve(check, picture, each.data);
  }
}

template <on_demand>
chart body::plot_xy(std::vector<curve> curves, plot_options options) {
  std::vector<trace> traces;
  for (curve& each : curves) {
    traces.push_back({std::move(each)});
  }
  return {"plot_xy", std::move(options), std::move(traces)};
}

template <on_demand>
chart body::overlay(const chart& first, const chart& second) {
  std::vector<trace> traces = first.traces();
  for (const trace& each : second.traces()) {
    traces.push_back(each);
  }
  return {"overlay", first.options(), std::move(traces), first.paper()};
}

}  // namespace outlast::detail
