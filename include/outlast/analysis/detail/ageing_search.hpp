// Looks for a time at which a life breaks the condition of an ageing class.
#pragma once

#include <algorithm>
#include <cstddef>
#include <iterator>
#include <optional>
#include <vector>

#include <outlast/analysis/detail/hazard_profile.hpp>
#include <outlast/measures/conditional.hpp>

namespace outlast::detail {

/// Searches a grid that resolves the hazard.
template <real Real>
class ageing_search {
  using Bare = bare_t<Real>;

 public:
  explicit ageing_search(const any_lifetime<Real>& life)
      : life_(life),
        profile_(life, -infinity<Real>(), infinity<Real>()),
        noise_(std::max<Bare>(4 * profile_.shape.noise, integral_tolerance<Real>())) {
    const Real lower = profile_.shape.lower;
    if (lower > 0) {
      points_.push_back(point_at(lower / 2));
    }
    for (const auto& each : profile_.samples) {
      if (each.time > (points_.empty() ? lower : std::max(lower, points_.back().time)) &&
          each.time < profile_.shape.upper) {
        points_.push_back(point_at(each.time));
      }
    }
    std::erase_if(points_, [](const point& each) { return !is_finite(each.cumulative) || !is_finite(each.error); });
    if (points_.empty()) {
      throw accuracy_error(message("ageing", "the life is not known well enough at any time"));
    }
    examined_ = {points_.front().time, points_.back().time};
    typical_ =
        std::ranges::min(points_, {}, [](const point& each) { return magnitude(Real(each.cumulative - 1)); }).time;
  }

  std::optional<Real> counterexample(unsigned wanted) {
    const outline<Real>& shape = profile_.shape;
    switch (wanted) {
      case ageing_proofs::ifr:
        return first_of(jump_besides(shape.upper), against(profile_.samples, 1));
      case ageing_proofs::dfr:
        // Before a late start the hazard is 0, and at a finite end it is infinite.
        if (is_finite(shape.lower) && (shape.lower != 0 || is_finite(shape.upper))) {
          return shape.lower != 0 ? shape.lower : shape.upper;
        }
        return first_of(jump_besides(0), against(profile_.samples, -1));
      case ageing_proofs::ifra:
        return against(average_rates(), 1);
      case ageing_proofs::dfra:
        return is_finite(shape.upper) ? shape.upper : against(average_rates(), -1);
      case ageing_proofs::nbu:
        return better_used();
      case ageing_proofs::log_concave:
        return first_of(jump_besides(infinity<Real>()), convex_place());
      default:
        return longer_residual_life(wanted == ageing_proofs::nbue);
    }
  }

  [[nodiscard]] const interval<Real>& examined() const { return examined_; }
  [[nodiscard]] const std::optional<Real>& mission() const { return mission_; }

 private:
  struct point {
    Real time;
    Real cumulative;
    Real log_density;
    Bare error;  ///< Relative in H, and absolute in ln h.
  };

  struct entry {
    Real time;
    Real value;
    Bare error;
  };

  [[nodiscard]] point point_at(const Real& t) const {
    request question;
    const auto now = evaluate<logarithmic<Real>>(life_, {.offset = t}, question);
    point result{t, cumulative_hazard_of(now), log_of(now.density), noise_};
    if (question.tolerance > 0) {
      question.perturbed = true;
      const auto perturbed = evaluate<logarithmic<Real>>(life_, {.offset = t}, question);
      result.error += bare_value(Real(magnitude(log_ratio(perturbed.failure, now.failure)) +
                                      magnitude(log_ratio(perturbed.density, now.density))));
    }
    return result;
  }

  static std::optional<Real> first_of(const std::optional<Real>& a, const std::optional<Real>& b) { return a ? a : b; }

  [[nodiscard]] std::optional<Real> jump_besides(const Real& allowed) const {
    const auto found = std::ranges::find_if(
        profile_.shape.kinks, [&](const kink<Real>& each) { return each.jumps && each.at.position() != allowed; });
    return found != profile_.shape.kinks.end() ? std::optional(found->at.position()) : std::nullopt;
  }

  /// A time at which the sequence moves against `direction`, from the first stretch in which it does.
  template <class Entries>
  [[nodiscard]] std::optional<Real> against(const Entries& entries, int direction) const {
    const turns found = detail::find_turns(entries);
    if (found.first_direction == 0 || (found.first_direction == direction && found.indices.empty())) {
      return std::nullopt;
    }
    const std::size_t skipped = found.first_direction == direction ? 1 : 0;
    const std::size_t to = found.indices.size() > skipped ? found.indices[skipped] : entries.size() - 1;
    const std::size_t from = std::min(to, skipped == 1 ? found.indices[0] + 1 : found.first_move);
    // As near to the body of the life as lies well inside the stretch.
    const std::size_t margin = std::min<std::size_t>((to - from) / 2, 8);
    return std::clamp(typical_, entries[from + margin].time, entries[to - margin].time);
  }

  [[nodiscard]] std::vector<entry> average_rates() const {
    std::vector<entry> rates;
    for (const point& each : points_) {
      if (each.cumulative > underflow_margin<Real>() || each.time < profile_.shape.lower) {
        rates.push_back({each.time, log(each.cumulative) - log(each.time), each.error});
      }
    }
    return rates;
  }

  /// About `count` of the times at which neither tail has underflowed or is uncertain.
  std::vector<point> thinned_points(std::size_t count) {
    std::vector<point> usable;
    std::ranges::copy_if(points_, std::back_inserter(usable), [&](const point& each) {
      return each.cumulative > epsilon<Real>() && each.cumulative < -log(underflow_margin<Real>()) / 4 &&
             each.error <= 2 * noise_;
    });
    std::vector<point> result;
    for (std::size_t i = 0; i < usable.size(); i += usable.size() / count + 1) {
      result.push_back(usable[i]);
    }
    examined_ = result.empty() ? examined_ : interval<Real>{result.front().time, result.back().time};
    return result;
  }

  std::optional<Real> better_used() {
    if (!against(average_rates(), 1)) {
      return std::nullopt;
    }
    const std::vector<point> grid = thinned_points(200);
    std::optional<Real> age;
    Real worst = 4 * noise_;
    for (std::size_t i = 0; i < grid.size(); ++i) {
      for (std::size_t j = 0; j <= i; ++j) {
        const Real apart = grid[i].cumulative + grid[j].cumulative;
        const Real shortfall = 1 - point_at(grid[i].time + grid[j].time).cumulative / apart;
        if (shortfall > worst) {
          worst = shortfall;
          age = grid[i].time;
          mission_ = grid[j].time;
        }
      }
    }
    return age;
  }

  std::optional<Real> longer_residual_life(bool than_new) {
    const Real mean = question_checks{"ageing"}.finite("the mean", outlast::mean(life_));
    std::vector<entry> lives;
    if (profile_.shape.lower >= 0) {
      lives.push_back({0, log(mean), noise_});
    }
    for (const point& each : thinned_points(300)) {
      lives.push_back({each.time, log(outlast::mean_residual_life(life_, each.time)), noise_});
    }
    if (!than_new) {
      return against(lives, -1);
    }
    const entry longest = std::ranges::max(lives, {}, &entry::value);
    return longest.value > lives.front().value + 2 * noise_ ? std::optional(longest.time) : std::nullopt;
  }

  /// A time at which ln f lies below a chord. Chords of all lengths are tried, since short ones see little.
  [[nodiscard]] std::optional<Real> convex_place() const {
    std::optional<Real> time;
    Real worst = 0;
    for (std::size_t stride = 1; 2 * stride < points_.size(); stride *= 2) {
      for (std::size_t i = stride; i + stride < points_.size(); ++i) {
        const point& left = points_[i - stride];
        const point& middle = points_[i];
        const point& right = points_[i + stride];
        const Real share = (middle.time - left.time) / (right.time - left.time);
        const Real chord = left.log_density * (1 - share) + right.log_density * share;
        const Real size = 1 + magnitude(left.log_density) * (1 - share) + magnitude(right.log_density) * share;
        const Real sag = (chord - middle.log_density) / size - (left.error + middle.error + right.error);
        if (is_finite(chord) && sag > worst) {
          worst = sag;
          time = middle.time;
        }
      }
      if (time) {
        break;
      }
    }
    return time;
  }

  any_lifetime<Real> life_;
  hazard_profile<Real> profile_;
  Bare noise_;
  Real typical_ = 0;
  std::vector<point> points_;
  interval<Real> examined_{};
  std::optional<Real> mission_;
};

}  // namespace outlast::detail
