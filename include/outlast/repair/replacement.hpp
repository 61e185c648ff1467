// When to replace a unit before it fails, for the least cost per unit time in the long run.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <iterator>
#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include <boost/math/tools/toms748_solve.hpp>

#include <outlast/measures/moments.hpp>
#include <outlast/measures/quantile.hpp>
#include <outlast/repair/detail/renewal_sum.hpp>
#include <outlast/repair/detail/repeat_curve.hpp>

namespace outlast {

struct replacement_costs {
  double planned;
  double failure;  ///< The whole cost of a replacement after a failure.
};

struct replacement_policy {
  /// The age, or the interval, at which to replace. None if it is best to run to failure.
  std::optional<double> time;
  double cost_rate;
  double run_to_failure_cost_rate;
  double saving;  ///< As a fraction of the latter.
};

namespace detail {

/// A cycle's expected cost and length at one planned time, and their derivatives in it.
struct cycle {
  double cost;
  double length;
  double cost_slope;
  double length_slope;
};

class replacement_search {
 public:
  replacement_search(std::string_view function, const any_lifetime<double>& life, const replacement_costs& costs)
      : life_(checked_positive(function, life)) {
    const parameter_checks check{function};
    const double ratio =
        check.positive("the planned cost", costs.planned) / check.positive("the failure cost", costs.failure);
    mean_life = outlast::mean(life);
    base_rate_ = costs.failure / mean_life;
    if (ratio < 1 && base_rate_ > 0) {
      lay_grid(ratio);
    }
  }

  double mean_life = 0;
  std::vector<double> grid;  ///< Empty if planning cannot pay.

  /// The best of the local minima: where the cost rate's slope turns upwards, and at the life's kinks.
  [[nodiscard]] replacement_policy best(const std::function<cycle(double)>& cycle_at) const {
    replacement_policy result{std::nullopt, base_rate_, base_rate_, 0};
    const auto consider = [&](double time) {
      const cycle here = cycle_at(time);
      if (here.cost / here.length < std::min(result.cost_rate, base_rate_ * (1 - renewal_tolerance<double>()))) {
        result = {time, here.cost / here.length, base_rate_, 1 - here.cost / here.length / base_rate_};
      }
    };
    const auto slope = [&](double time) {
      const cycle here = cycle_at(time);
      return std::min(here.cost_slope * here.length / here.cost, 1e6) - here.length_slope;
    };
    std::vector<double> slopes;
    std::ranges::transform(grid, std::back_inserter(slopes), slope);
    for (std::size_t i = 1; i < grid.size(); ++i) {
      if (slopes[i - 1] < 0 && slopes[i] >= 0) {
        std::uintmax_t most = 200;
        consider(boost::math::tools::toms748_solve(slope, grid[i - 1], grid[i], slopes[i - 1], slopes[i],
                                                   boost::math::tools::eps_tolerance<double>(44), most)
                     .first);
      }
    }
    for (const kink<double>& each : life_.outline().kinks) {
      if (const double time = std::nextafter(each.at.position(), 0); !grid.empty() && time > 0 && time <= grid.back()) {
        consider(time);
      }
    }
    return result;
  }

 private:
  /// No time below ratio * mean can pay, nor any that hardly a unit reaches. Quantiles resolve the body of
  /// the life, and even steps in the logarithm the gaps in it.
  void lay_grid(double ratio) {
    const double first = ratio * mean_life / 2;
    const double last = outlast::upper_quantile(life_, 1e-9);
    constexpr int steps = 150;
    for (int i = 0; i <= steps; ++i) {
      const double share = static_cast<double>(i) / steps;
      grid.push_back(first * std::pow(last / first, share));
      grid.push_back(outlast::quantile(life_, 0.999 * std::pow(1e-3 * ratio, share * share)));
    }
    std::erase_if(grid, [&](double time) { return time < first; });
    std::ranges::sort(grid);
    grid.erase(std::ranges::unique(grid).begin(), grid.end());
  }

  any_lifetime<double> life_;
  double base_rate_ = 0;
};

/// The mean of the lesser of the life and `age`.
inline double mean_cycle(const any_lifetime<double>& life, const outline<double>& shape, double age) {
  constexpr std::string_view function = "age_replacement";
  const auto describe = [&] { return "the mean cycle at the age " + to_text(age); };
  const auto compute = [&](request& question) {
    const auto surviving = [&](const subinterval_point<block>& t, std::span<block> out) {
      out[0] = evaluate<block>(life, t.place(), question).survival;
    };
    const auto length = integrate_over<double>(shape, {0}, {age}, 1e-11 + shape.noise / 64, 1, surviving).front();
    if (!(length.error <= renewal_tolerance<double>())) {
      throw_inaccurate(function, describe(), length.error, renewal_tolerance<double>());
    }
    return length.value;
  };
  return error_checked(function, need::survival, compute, describe);
}

}  // namespace detail

/// Replaces a unit at a set age, or at failure if that comes first.
[[nodiscard]] inline replacement_policy age_replacement(const any_lifetime<double>& life,
                                                        const replacement_costs& costs) {
  const detail::outline<double> shape = life.outline();
  return detail::replacement_search("age_replacement", life, costs).best([&](double age) -> detail::cycle {
    const double kept = survival(life, age);
    return {costs.planned * kept + costs.failure * cdf(life, age), detail::mean_cycle(life, shape, age),
            (costs.failure - costs.planned) * pdf(life, age), kept};
  });
}

/// Replaces a unit at every multiple of a set interval, whatever its age, and at each failure in between.
[[nodiscard]] inline replacement_policy block_replacement(const any_lifetime<double>& life,
                                                          const replacement_costs& costs) {
  detail::replacement_search search("block_replacement", life, costs);
  // By then the renewal function runs along its asymptote, where the cost rate only creeps towards its limit.
  const double horizon = search.grid.empty() ? 0 : std::min(search.grid.back(), 16 * search.mean_life);
  std::erase_if(search.grid, [&](double time) { return time > horizon; });
  const double tolerance = detail::renewal_tolerance<double>();
  detail::repeat_curve repeats(life, horizon, tolerance);
  // Where the panels serve, the sum is left with the first failure alone.
  const detail::renewal_sum<double> sum("block_replacement", life, repeats.empty() ? horizon : 0, tolerance);
  return search.best([&](double period) -> detail::cycle {
    double count = sum.terms * cdf(sum.any_failure, period);
    double rate = sum.terms * pdf(sum.any_failure, period);
    // The search needs the rate only where it is large enough to balance the costs, which is in no trough.
    if (!repeats.empty()) {
      count = repeats.count(period, count);
      rate = repeats.rate(period, rate);
    }
    return {costs.planned + costs.failure * count, period, costs.failure * rate, 1};
  });
}

}  // namespace outlast
