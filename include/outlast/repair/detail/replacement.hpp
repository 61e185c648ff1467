// The search for the least cost rate, and the cycle of each policy.
#pragma once

#include <algorithm>
#include <cmath>
#include <concepts>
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
#include <outlast/repair/replacement.hpp>

namespace outlast::detail {

/// A cycle's expected cost and length at one planned time, and their derivatives in it.
struct cycle {
  double cost;
  double length;
  double cost_slope;
  double length_slope;
};

template <std::same_as<double> Real>
class replacement_search {
 public:
  replacement_search(std::string_view function, const any_lifetime<Real>& life, const replacement_costs& costs)
      : life_(checked_positive(function, life)) {
    const parameter_checks check{function};
    const Real ratio =
        check.positive("the planned cost", costs.planned) / check.positive("the failure cost", costs.failure);
    mean_life = outlast::mean(life);
    base_rate_ = costs.failure / mean_life;
    if (ratio < 1 && base_rate_ > 0) {
      lay_grid(ratio);
    }
  }

  Real mean_life = 0;
  std::vector<Real> grid;  ///< Empty if planning cannot pay.

  /// The best of the local minima: where the cost rate's slope turns upwards, and at the life's kinks.
  [[nodiscard]] replacement_policy best(const std::function<cycle(Real)>& cycle_at) const {
    replacement_policy result{std::nullopt, base_rate_, base_rate_, 0};
    const auto consider = [&](Real time) {
      const cycle here = cycle_at(time);
      if (here.cost / here.length < std::min(result.cost_rate, base_rate_ * (1 - renewal_tolerance<Real>()))) {
        result = {time, here.cost / here.length, base_rate_, 1 - here.cost / here.length / base_rate_};
      }
    };
    const auto slope = [&](Real time) {
      const cycle here = cycle_at(time);
      return std::min(here.cost_slope * here.length / here.cost, 1e6) - here.length_slope;
    };
    std::vector<Real> slopes;
    std::ranges::transform(grid, std::back_inserter(slopes), slope);
    for (std::size_t i = 1; i < grid.size(); ++i) {
      if (slopes[i - 1] < 0 && slopes[i] >= 0) {
        std::uintmax_t most = 200;
        consider(boost::math::tools::toms748_solve(slope, grid[i - 1], grid[i], slopes[i - 1], slopes[i],
                                                   boost::math::tools::eps_tolerance<Real>(44), most)
                     .first);
      }
    }
    for (const kink<Real>& each : life_.outline().kinks) {
      if (const Real time = std::nextafter(each.at.position(), 0); !grid.empty() && time > 0 && time <= grid.back()) {
        consider(time);
      }
    }
    return result;
  }

 private:
  /// No time below ratio * mean can pay, nor any that hardly a unit reaches. Quantiles resolve the body of
  /// the life, and even steps in the logarithm the gaps in it.
  void lay_grid(Real ratio) {
    const Real first = ratio * mean_life / 2;
    const Real last = outlast::upper_quantile(life_, 1e-9);
    constexpr int steps = 150;
    for (int i = 0; i <= steps; ++i) {
      const Real share = static_cast<Real>(i) / steps;
      grid.push_back(first * std::pow(last / first, share));
      grid.push_back(outlast::quantile(life_, 0.999 * std::pow(1e-3 * ratio, share * share)));
    }
    std::erase_if(grid, [&](Real time) { return time < first; });
    std::ranges::sort(grid);
    grid.erase(std::ranges::unique(grid).begin(), grid.end());
  }

  any_lifetime<Real> life_;
  Real base_rate_ = 0;
};

/// The mean of the lesser of the life and `age`.
template <std::same_as<double> Real>
Real mean_cycle(const any_lifetime<Real>& life, const outline<Real>& shape, Real age) {
  constexpr std::string_view function = "age_replacement";
  const auto describe = [&] { return "the mean cycle at the age " + to_text(age); };
  const auto compute = [&](request& question) {
    const auto surviving = [&](const subinterval_point<block>& t, std::span<block> out) {
      out[0] = evaluate<block>(life, t.place(), question).survival;
    };
    const auto length = integrate_over<Real>(shape, {0}, {age}, 1e-11 + shape.noise / 64, 1, surviving).front();
    if (!(length.error <= renewal_tolerance<Real>())) {
      throw_inaccurate(function, describe(), length.error, renewal_tolerance<Real>());
    }
    return length.value;
  };
  return error_checked(function, need::survival, compute, describe);
}

template <on_demand>
replacement_policy body::age_replacement(const any_lifetime<double>& life, const replacement_costs& costs) {
  const outline<double> shape = life.outline();
  return replacement_search<double>("age_replacement", life, costs).best([&](double age) -> cycle {
    const double kept = survival(life, age);
    return {costs.planned * kept + costs.failure * cdf(life, age), mean_cycle(life, shape, age),
            (costs.failure - costs.planned) * pdf(life, age), kept};
  });
}

template <on_demand>
replacement_policy body::block_replacement(const any_lifetime<double>& life, const replacement_costs& costs) {
  replacement_search<double> search("block_replacement", life, costs);
  // By then the renewal function runs along its asymptote, where the cost rate only creeps towards its limit.
  const double horizon = search.grid.empty() ? 0 : std::min(search.grid.back(), 16 * search.mean_life);
  std::erase_if(search.grid, [&](double time) { return time > horizon; });
  const double tolerance = renewal_tolerance<double>();
  repeat_curve<double> repeats(life, horizon, tolerance);
  // Where the panels serve, the sum is left with the first failure alone.
  const renewal_sum<double> sum("block_replacement", life, repeats.empty() ? horizon : 0, tolerance);
  return search.best([&](double period) -> cycle {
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

}  // namespace outlast::detail
