// Failures on a family's probability paper, where that family is a straight line.
#pragma once

#include <algorithm>
#include <cmath>
#include <concepts>
#include <utility>
#include <vector>

#include <boost/math/special_functions/beta.hpp>

#include <outlast/data/fit.hpp>

namespace outlast {

/// Where the i-th of n failures is plotted: at i / (n + 1), or at the median of its beta law.
enum class plotting_position : unsigned char { mean_rank, median_rank };

struct probability_plot_data {
  struct point {
    double time;
    double probability;
    double x;  ///< The time, or its logarithm on Weibull, lognormal and log-logistic paper.
    double y;  ///< The standard law's quantile; -ln(1 - p) on exponential paper.
  };
  /// x = intercept + slope * y. On exponential paper the slope is the mean.
  struct line {
    double intercept;
    double slope;
  };
  std::vector<point> points;
  line fitted;      ///< By maximum likelihood.
  line regression;  ///< By least squares of x on y; through the origin on exponential paper.
};

namespace detail {

/// Each failure's time and position. Ranks are adjusted for suspensions by Johnson's method.
inline std::vector<probability_plot_data::point> plotting_positions(const life_data& data, plotting_position position) {
  const question_checks check{"probability_plot"};
  require_exact_times(check.function, data, "");
  check.require(data.failures() <= 1e7, "the number of failures", "at most 1e7", data.failures());
  std::vector<observation> sorted = data.observations();
  std::ranges::sort(sorted, {}, [](const observation& each) { return std::pair{each.lower, each.upper}; });
  std::vector<probability_plot_data::point> points;
  const double units = data.units();
  double left = units;
  double rank = 0;
  for (const observation& each : sorted) {
    check.require(each.count == std::floor(each.count), "a count", "a whole number", each.count);
    check.require(!(each.entry > 0), "entry", "0, since ranks know no late entry", each.entry);
    for (double unit = 0; each.is_exact() && unit < each.count; ++unit) {
      rank += (units + 1 - rank) / (left - unit + 1);
      const double p = position == plotting_position::mean_rank
                           ? rank / (units + 1)
                           : boost::math::ibeta_inv(rank, units + 1 - rank, 0.5, special_policy{});
      points.push_back({each.lower, p, 0, 0});
    }
    left -= each.count;
  }
  return points;
}

inline probability_plot_data::line regress(const std::vector<probability_plot_data::point>& points,
                                           bool through_origin) {
  double mean_x = 0;
  double mean_y = 0;
  for (const auto& each : points) {
    mean_x += through_origin ? 0 : each.x / static_cast<double>(points.size());
    mean_y += through_origin ? 0 : each.y / static_cast<double>(points.size());
  }
  double products = 0;
  double squares = 0;
  for (const auto& each : points) {
    products += (each.x - mean_x) * (each.y - mean_y);
    squares += (each.y - mean_y) * (each.y - mean_y);
  }
  question_checks{"probability_plot"}.require(squares > 0, "the number of failures",
                                              "at least 2 to draw a line through", points.size());
  return {mean_x - products / squares * mean_y, products / squares};
}

}  // namespace detail

/// For exact failures and suspensions. The gamma family has no paper.
template <template <class> class Family>
  requires detail::has_paper<Family<double>>
[[nodiscard]] probability_plot_data probability_plot(const life_data& data,
                                                     plotting_position position = plotting_position::median_rank) {
  using law = typename detail::on_paper<Family<double>>::law;
  constexpr bool is_exponential = std::same_as<Family<double>, exponential<double>>;
  probability_plot_data result{detail::plotting_positions(data, position), {}, {}};
  const fitted_model model = fit<Family>(data);
  const bool in_logarithms = model.likelihood().family.positive_life && !is_exponential;
  const auto x_of = [&](double time) { return in_logarithms ? std::log(time) : time; };
  const auto y_of = [](double p) { return is_exponential ? -std::log1p(-p) : law::quantile(p); };
  for (probability_plot_data::point& each : result.points) {
    each.x = x_of(each.time);
    each.y = y_of(each.probability);
  }
  const auto on_line = [&](double p) {
    const double own = model.likelihood().quantile(model.peak().at, p);
    return probability_plot_data::point{0, p, is_exponential ? std::exp(own) : own, y_of(p)};
  };
  result.fitted = detail::regress({on_line(0.25), on_line(0.75)}, is_exponential);
  result.regression = detail::regress(result.points, is_exponential);
  return result;
}

}  // namespace outlast
