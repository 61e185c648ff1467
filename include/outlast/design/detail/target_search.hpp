// Brackets the parameter at which a measure meets a target, from a guess alone, and then closes in on it.
#pragma once

#include <array>
#include <cmath>
#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <utility>

#include <boost/math/tools/toms748_solve.hpp>

#include <outlast/core/checks.hpp>
#include <outlast/core/on_demand.hpp>
#include <outlast/design/design_error.hpp>
#include <outlast/design/solve.hpp>

namespace outlast::detail {

template <on_demand = void>
class target_search {
 public:
  target_search(std::function<double(double)> measure, double target) : measure_(std::move(measure)), target_(target) {}

  /// Walks away from the guess on both sides in growing steps of asinh(x / tiny), which are factors that can cross 0.
  double solve(double guess) {
    best_ = {guess, measure_(guess) - target_};
    question_checks{"solve_for"}.not_nan("the measure at the guess", best_.gap);
    // A guess of 0 gives no scale, so its walk is linear up to 1.
    tiny_ = guess == 0 ? 1 : std::abs(guess) * 1e-100;
    std::array<side, 2> sides{side{best_, 0.25}, side{best_, -0.25}};
    while (best_.gap != 0 && (sides[0].stride != 0 || sides[1].stride != 0)) {
      for (side& each : sides) {
        if (const std::optional<point> other = step(each)) {
          return close_in(each.last, *other);
        }
      }
    }
    if (best_.gap != 0) {
      fail("the target " + to_text(target_) + " is out of reach: the measure gets no nearer than " +
           to_text(target_ + best_.gap));
    }
    return best_.x;
  }

 private:
  struct point {
    double x;
    double gap;
  };

  /// The search above the guess, or that below it.
  struct side {
    point last;
    double stride;  ///< 0 when it has nowhere left to go.
    bool near_edge = false;
  };

  [[noreturn]] void fail(const std::string& cause) const {
    throw design_error("solve_for", design_error::reason::unreachable_target, cause, {best_.x});
  }

  [[nodiscard]] double moved(double x, double distance) const {
    return tiny_ * std::sinh(std::asinh(x / tiny_) + distance);
  }

  std::optional<point> probe(double x) {
    const std::optional<double> value = is_finite(x) ? if_defined([&] { return measure_(x); }) : std::nullopt;
    if (!value || is_nan(*value)) {
      return std::nullopt;
    }
    const point here{x, *value - target_};
    best_ = std::abs(here.gap) < std::abs(best_.gap) && here.gap != 0 ? here : best_;
    return here;
  }

  /// Gives the far side of the target once it is passed. At the edge of the model's domain, the steps halve.
  std::optional<point> step(side& each) {
    if (each.stride == 0) {
      return std::nullopt;
    }
    const std::optional<point> next = probe(moved(each.last.x, each.stride));
    // A measure that merely rounds to the target, as survival does to 1, has not passed it.
    if (next && next->gap != 0 && (next->gap < 0) != (each.last.gap < 0)) {
      return next;
    }
    each.last = next ? point{next->x, next->gap == 0 ? each.last.gap : next->gap} : each.last;
    each.near_edge = each.near_edge || !next;
    each.stride *= each.near_edge ? 0.5 : 1.25;
    each.stride = std::abs(each.stride) < 1e-13 ? 0 : each.stride;
    if (each.stride == 0 && next && next->gap == 0) {
      best_ = std::abs(std::log(std::abs(next->x) / tiny_ / 1e100)) < 30 ? *next : best_;
    }
    return std::nullopt;
  }

  double close_in(point a, point b) {
    const auto gap_at = [&](double x) { return measure_(x) - target_; };
    a.gap = gap_at(a.x);
    const auto apart = [&] { return std::asinh(b.x / tiny_) - std::asinh(a.x / tiny_); };
    while (a.gap != 0 && (std::abs(apart()) > 1 || !is_finite(a.gap + b.gap)) && std::abs(apart()) > 1e-12) {
      const double middle = moved(a.x, apart() / 2);
      const point here{middle, gap_at(middle)};
      (here.gap != 0 && (here.gap < 0) == (b.gap < 0) ? b : a) = here;
    }
    if (a.gap == 0) {
      return a.x;
    }
    if (a.x > b.x) {
      std::swap(a, b);
    }
    const double swing = std::abs(a.gap - b.gap);
    if (is_finite(swing)) {
      std::uintmax_t most = 200;
      const auto [low, high] = boost::math::tools::toms748_solve(gap_at, a.x, b.x, a.gap, b.gap,
                                                                 boost::math::tools::eps_tolerance<double>(48), most);
      a.x = low + (high - low) / 2;
    }
    best_ = {a.x, gap_at(a.x)};
    if (!is_finite(swing) || std::abs(best_.gap) > 1e-7 * swing + 1e-9 * std::abs(target_)) {
      fail("the target " + to_text(target_) + " is out of reach: the measure jumps over it");
    }
    return best_.x;
  }

  std::function<double(double)> measure_;
  double target_;
  double tiny_ = 1;
  point best_{};
};

template <on_demand>
double search_for_target(std::function<double(double)> measure, double target, double guess) {
  const question_checks check{"solve_for"};
  return target_search<>(std::move(measure), check.finite("target", target)).solve(check.finite("guess", guess));
}

}  // namespace outlast::detail
