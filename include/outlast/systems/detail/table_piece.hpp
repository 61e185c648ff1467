// One piece of a table: Chebyshev fits of ln H and ln h over a stretch of a ray.
//
// Those two carry everything: F = 1 - e^-H keeps the lower tail, R = e^-H the upper one, and neither
// fit overflows or underflows where they do.
#pragma once

#include <algorithm>
#include <atomic>
#include <cstddef>
#include <optional>
#include <span>
#include <vector>

#include <outlast/distributions/detail/laws.hpp>
#include <outlast/numeric/chebyshev.hpp>
#include <outlast/numeric/panel.hpp>
#include <outlast/numeric/ray.hpp>
#include <outlast/systems/any_lifetime.hpp>

namespace outlast::detail {

/// What all pieces of a table have in common.
template <real Real>
struct table_recipe {
  any_lifetime<Real> source;
  bare_t<Real> tolerance;
  bool hazard_is_quotient;  ///< The source's hazard is a quotient of two integrals, and has the rounding of H in it.
  mutable std::atomic<std::size_t> pieces{0};
};

/// A fitted logarithm. `doubt` is its absolute error where that is beyond the tolerance, else 0.
template <real Real>
struct fitted_log {
  chebyshev_series<Real> series;
  bare_t<Real> doubt = 0;
};

template <real Real>
struct table_piece {
  fitted_log<Real> cumulative;
  fitted_log<Real> hazard;
  bool underflowed = false;
};

/// A logarithm at Chebyshev nodes, with how far the source's nudge moved each value.
template <real Real>
struct sampled_log {
  using Bare = bare_t<Real>;
  std::vector<Real> values;
  std::vector<Bare> doubts;

  void set(std::size_t node, const Real& value, const Real& nudged) {
    const bool both_finite = is_finite(value) && is_finite(nudged);
    // A zero that the nudge lifts is merely small.
    values[node] = is_finite(nudged) && value < -largest<Real>() ? Real(nudged - 8) : value;
    doubts[node] = value == nudged ? Bare(0) : (both_finite ? magnitude(bare_value(Real(nudged - value))) : Bare(8));
  }

  /// Doubles the degree. The old nodes become the even ones.
  void spread(std::size_t degree) {
    const std::size_t old = values.size();
    values.resize(degree + 1);
    doubts.resize(degree + 1);
    for (std::size_t node = old; node-- > 1;) {
      values[2 * node] = values[node];
      doubts[2 * node] = doubts[node];
    }
  }

  [[nodiscard]] Bare lowest() const { return bare_value(*std::min_element(values.begin(), values.end())); }
  [[nodiscard]] Bare highest() const { return bare_value(*std::max_element(values.begin(), values.end())); }
};

/// A fit, and what should become of it.
template <real Real>
struct trial_fit {
  enum outcome : unsigned char { good, stuck, raise_degree, split };  // from best to worst
  fitted_log<Real> fit;
  outcome verdict = good;
  bare_t<Real> error = 0;
};

/// Fits the piece over [from, to] of a ray.
template <real Real>
class piece_fitter {
  using Bare = bare_t<Real>;
  using Batch = batch_t<Real>;
  using trial = trial_fit<Real>;

 public:
  piece_fitter(const table_recipe<Real>& recipe, const ray<Real>& line, const Bare& from, const Bare& to)
      : recipe_(&recipe), line_(&line), middle_(from + (to - from) / 2), half_((to - from) / 2) {}

  /// Nothing if the piece should be halved instead. The `last_resort` fit is kept whatever its error.
  std::optional<table_piece<Real>> fit(std::size_t depth, bool last_resort) {
    for (std::size_t degree = top_degree<Real> / 4;; degree *= 2) {
      sample(degree);
      // An error in ln H is H times as large in R, as long as R can be represented.
      const Bare weight = exp(std::clamp<Bare>(cumulative_.highest(), 0, log(-log(smallest<Real>()))));
      const trial cumulative = judge(cumulative_, recipe_->tolerance / weight, depth);
      trial hazard = judge(hazard_, recipe_->tolerance, depth);
      if (hazard.verdict != trial::good && cumulative.verdict == trial::good && cumulative_.lowest() > 5) {
        const trial other = hazard_from_slope(cumulative, depth);
        hazard = other.verdict == trial::good || other.error < hazard.error ? other : hazard;
      }
      const auto verdict = std::max(cumulative.verdict, hazard.verdict);
      // The first few nodes can show that a piece is a straight line, and no more.
      const bool first = degree == top_degree<Real> / 4;
      if (verdict == trial::good || (!first && (verdict == trial::stuck || last_resort))) {
        return table_piece<Real>{cumulative.fit, hazard.fit, underflowed_};
      }
      if ((!first && verdict == trial::split) || degree == top_degree<Real>) {
        return std::nullopt;
      }
    }
  }

 private:
  [[nodiscard]] Real coordinate(std::size_t node, std::size_t degree) const {
    return Bare(middle_ + half_ * chebyshev_node<Real>(node, degree));
  }

  void sample(std::size_t degree) {
    const std::size_t stride = cumulative_.values.empty() ? 1 : 2;
    cumulative_.spread(degree);
    hazard_.spread(degree);
    for (std::size_t first = stride - 1; first <= degree; first += stride * lane_count<Batch>) {
      const std::size_t count = std::min((degree - first) / stride + 1, lane_count<Batch>);
      Batch u;
      for (std::size_t i = 0; i < lane_count<Batch>; ++i) {
        detail::lane(u, i) = coordinate(first + stride * std::min(i, count - 1), degree);
      }
      request question;
      const auto [cumulative, hazard] = logs_at(u, question);
      question.nudged = true;
      const auto [nudged_cumulative, nudged_hazard] =
          question.allowance > 0 ? logs_at(u, question) : std::pair{cumulative, hazard};
      underflowed_ = underflowed_ || question.underflowed;
      for (std::size_t i = 0; i < count; ++i) {
        cumulative_.set(first + stride * i, detail::lane(cumulative, i), detail::lane(nudged_cumulative, i));
        const Real log_survival = -exp(detail::lane(cumulative, i));
        const Bare blur = recipe_->hazard_is_quotient ? std::min<Bare>(noise_at<Real>({log_survival, 0}), 8) : Bare(0);
        hazard_.set(first + stride * i, detail::lane(hazard, i), detail::lane(nudged_hazard, i));
        hazard_.doubts[first + stride * i] += blur;
      }
    }
  }

  /// ln H and ln h. Where H overflows, h is taken to do so too.
  std::pair<Batch, Batch> logs_at(const Batch& u, request& question) const {
    const mark<Batch> at = line_->at(u).place();
    const auto now = evaluate<logarithmic<Batch>>(recipe_->source, at, question);
    const Batch log_failure = detail::log_of(now.failure);
    const Batch cumulative =
        detail::select(log_failure < log(epsilon<Real>()), log_failure, Batch(log(cumulative_hazard_of(now))));
    const Batch hazard = detail::select(cumulative > largest<Real>(), Real(2 * log(largest<Real>())),
                                        detail::log_of(detail::hazard_of(now)));
    if (!all(cumulative <= infinity<Real>() && hazard <= infinity<Real>())) {
      throw accuracy_error(
          message("tabulate", "the life cannot be evaluated near t = " + to_text(at.in_lane(0).position())));
    }
    return {cumulative, hazard};
  }

  /// What rounding alone does to the samples: to their values, and through their slope to their times.
  [[nodiscard]] Bare rounding_of(const sampled_log<Real>& samples) const {
    const Bare range = samples.highest() - samples.lowest();
    const Bare size = std::max(magnitude(samples.lowest()), magnitude(samples.highest()));
    return 8 * epsilon<Real>() * (1 + size + range / half_ * (1 + magnitude(middle_)));
  }

  [[nodiscard]] trial judge(const sampled_log<Real>& samples, const Bare& tolerance, std::size_t depth) const {
    // No product brings a value back from a thousand times beyond underflow, so it may as well be 0.
    const Bare void_level = 1024 * log(smallest<Real>());
    if (samples.highest() < void_level || samples.lowest() > largest<Real>()) {
      return {{chebyshev_series<Real>(Real(samples.lowest() > 0 ? infinity<Real>() : -infinity<Real>()))}};
    }
    if (samples.lowest() < void_level / epsilon<Real>() || !is_finite(samples.highest())) {
      return {bracket(samples), depth < 12 ? trial::split : trial::stuck, infinity<Real>()};
    }
    const std::size_t degree = samples.values.size() - 1;
    const auto [least_doubt, doubt] = std::ranges::minmax(samples.doubts);
    // Twice as far out as underflow, a logarithm needs only its leading digits.
    const Bare remoteness = std::max<Bare>(1, samples.highest() / log(smallest<Real>()) / 2);
    const Bare allowed = tolerance * remoteness + rounding_of(samples);

    trial result{{chebyshev_series<Real>(std::span<const Real>(samples.values))}};
    const Bare tail = result.fit.series.largest_term(degree - 2, degree);
    const Bare midway = result.fit.series.largest_term(degree / 2 - 2, degree / 2);
    result.error = 2 * tail + doubt;
    if (result.error <= allowed) {
      result.fit.series.trim(allowed / 8);
      return result;
    }
    result.fit.doubt = 8 * tail + doubt;
    if (result.fit.doubt > 1) {
      result.fit = bracket(samples);
    }
    const bool noisy = tail <= doubt || (tail > midway / 3 && tail < sqrt(sqrt(tolerance)) / 64);
    if (noisy) {
      // Halving cannot mend noise, but it can confine it.
      const bool uneven = least_doubt < doubt / 64 && least_doubt < Bare(1) / 1024 && depth < 8;
      result.verdict =
          uneven ? trial::split : (tail <= doubt || degree == top_degree<Real> ? trial::stuck : trial::raise_degree);
    } else {
      const Bare forecast = tail * (tail / midway) * (tail / midway);
      result.verdict = forecast <= 16 * allowed ? trial::raise_degree : trial::split;
    }
    return result;
  }

  /// Where no fit can be had: the least value, which a nudge takes past the greatest.
  static fitted_log<Real> bracket(const sampled_log<Real>& samples) {
    const Bare high = std::min<Bare>(samples.highest(), 2 * log(largest<Real>()));
    const Bare low = std::max<Bare>(samples.lowest(), std::min<Bare>(high, 0) - 64);
    return {chebyshev_series<Real>(Real(low)), high - low + std::ranges::max(samples.doubts) + 1};
  }

  /// Far in the upper tail, h = dH / dt may be better known than the source's own hazard.
  [[nodiscard]] trial hazard_from_slope(const trial& cumulative, std::size_t depth) const {
    const std::size_t degree = cumulative_.values.size() - 1;
    const auto slope = chebyshev_series<Real>(std::span<const Real>(cumulative_.values)).derivative();
    const Bare slope_error =
        (cumulative.error + rounding_of(cumulative_) / 16) * static_cast<Bare>(degree * degree) / 2;
    sampled_log<Real> samples = hazard_;
    for (std::size_t node = 0; node <= degree; ++node) {
      const Real rise = slope(Real(chebyshev_node<Real>(node, degree))) * static_cast<Bare>(line_->direction);
      if (!(rise > slope_error)) {
        return {{}, trial::split, infinity<Real>()};
      }
      samples.values[node] =
          cumulative_.values[node] + log(Real(rise / half_)) - log(line_->at(coordinate(node, degree)).stretch);
      samples.doubts[node] = slope_error / bare_value(rise);
    }
    return judge(samples, 8 * recipe_->tolerance, depth);
  }

  const table_recipe<Real>* recipe_;
  const ray<Real>* line_;
  Bare middle_;
  Bare half_;

  sampled_log<Real> cumulative_;
  sampled_log<Real> hazard_;
  bool underflowed_ = false;
};

}  // namespace outlast::detail
