// Local minimisation under constraints, by sequential quadratic programming: a damped BFGS Hessian, an
// exact penalty for the line search, and a second-order correction.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <optional>
#include <utility>
#include <vector>

#include <outlast/core/on_demand.hpp>
#include <outlast/numeric/optimisation/dense.hpp>
#include <outlast/numeric/optimisation/elastic_program.hpp>
#include <outlast/numeric/optimisation/scaled_problem.hpp>

namespace outlast::detail {

enum class sqp_outcome : unsigned char { converged, infeasible, unbounded, flat, stalled };

template <on_demand = void>
class sqp {
  using outcome = sqp_outcome;
  using solution = elastic_program<>::solution;

 public:
  /// The functions must be defined at `start`, where they are `values`.
  sqp(scaled_problem<> problem, std::vector<bool> is_equality, const std::vector<double>& start, dense_vector values)
      : problem_(std::move(problem)), start_(problem_.coordinates(start)), y_(start_), values_(std::move(values)) {
    program_.is_equality = std::move(is_equality);
  }

  outcome run() {
    bool fresh = true;
    bool was_close = false;
    for (iterations = 1; iterations <= 500; ++iterations) {
      const std::optional<dense_matrix> jacobian = problem_.jacobian(y_, values_, exact_);
      if (!jacobian) {
        return give_up();
      }
      linearise(*jacobian, std::exchange(fresh, false));
      const solution next = steer();
      const double length = next.step.max_norm();
      if (exact_ && length < 1e-7 && (length < 1e-8 || std::exchange(was_close, true))) {
        static_cast<void>(search_line(next));
        return verdict();
      }
      const bool was_exact = std::exchange(exact_, exact_ || length < 1e-3);
      if (!search_line(next)) {
        if (was_exact && since_reset_ == 0) {
          return length < 1e-5 || !is_feasible() ? verdict() : outcome::stalled;
        }
        fresh = std::exchange(exact_, true) && was_exact;
      }
      // A difference between derivatives of unlike orders is no curvature.
      taken_ = was_exact == exact_ || length > 1e-4 ? taken_ : dense_vector(y_.size());
      if ((y_ - start_).max_norm() > 60) {
        return is_feasible() ? outcome::unbounded : outcome::infeasible;
      }
      fresh = fresh || (y_ - scaled_at_).max_norm() > 4;
    }
    return give_up();
  }

  [[nodiscard]] std::vector<double> parameters() const { return problem_.parameters(y_); }
  [[nodiscard]] const dense_vector& values() const { return values_; }

  /// How fast the minimum falls as each constraint is relaxed.
  [[nodiscard]] dense_vector multipliers() const { return units_[0] * (multipliers_ / constraints(units_)); }

  std::size_t iterations = 0;

 private:
  static constexpr double highest_penalty = 1e9;

  static dense_vector constraints(const dense_vector& all) { return all.segment(1, all.size() - 1); }

  [[nodiscard]] double violation(const dense_vector& values) const {
    return program_.violation(constraints(values / units_));
  }
  [[nodiscard]] double merit(const dense_vector& values) const {
    return values[0] / units_[0] + penalty_ * violation(values);
  }
  [[nodiscard]] bool is_feasible() const { return violation(values_) <= 1e-9; }

  /// A search that ends where no step does anything for a broken constraint has found the problem infeasible.
  [[nodiscard]] outcome give_up() const {
    if (iterations == 1) {
      return outcome::stalled;  // nothing is linearised yet
    }
    const double least = program_.violation(program_.values + program_.rows * program_.solve(highest_penalty).step);
    return !is_feasible() && least > 0.999 * violation(values_) ? outcome::infeasible : outcome::stalled;
  }

  /// A point is no optimum just because the objective is level all around it.
  [[nodiscard]] outcome verdict() const {
    if (!is_feasible()) {
      return outcome::infeasible;
    }
    for (std::size_t i = 0; i < y_.size() && program_.gradient.is_zero(); ++i) {
      for (const double step : {-0.01, 0.01}) {
        dense_vector beside = y_;
        beside[i] += step;
        const std::optional<dense_vector> there = problem_.at(beside);
        if (there && (*there)[0] != values_[0]) {
          return (*there)[0] > values_[0] ? outcome::converged : outcome::flat;
        }
      }
    }
    return program_.gradient.is_zero() && problem_.lower != problem_.upper ? outcome::flat : outcome::converged;
  }

  /// Each function is measured in its own gradient, afresh whenever the point has moved far.
  void linearise(const dense_matrix& jacobian, bool fresh) {
    if (fresh) {
      units_ = dense_vector::of(values_.size(), [&](std::size_t i) {
        const double steepness = std::max(jacobian.row(i).max_norm(), 1e-6 * std::abs(values_[i]));
        return steepness > 0 ? steepness : 1;
      });
      scaled_at_ = y_;
      penalty_ = 4;
      since_reset_ = 0;
      program_.hessian = dense_matrix::identity(y_.size());
    }
    const dense_vector gradient = 1 / units_[0] * jacobian.row(0);
    const dense_matrix rows = dense_matrix::of(jacobian.rows() - 1, y_.size(), [&](std::size_t i, std::size_t j) {
      return 1 / units_[i + 1] * jacobian(i + 1, j);
    });
    if (!fresh && !taken_.is_zero()) {
      update_hessian(gradient - program_.gradient + (rows - program_.rows).transposed() * multipliers_);
    }
    program_.gradient = gradient;
    program_.rows = rows;
    program_.values = constraints(values_ / units_);
    program_.lower = problem_.coordinates(problem_.lower) - y_;
    program_.upper = problem_.coordinates(problem_.upper) - y_;
    for (std::size_t i = 0; i < y_.size(); ++i) {
      program_.lower[i] = std::clamp(program_.lower[i], -2.0, 0.0);
      program_.upper[i] = std::clamp(program_.upper[i], 0.0, 2.0);
    }
  }

  /// Powell's damping keeps the matrix positive definite.
  void update_hessian(dense_vector change) {
    const dense_vector expected = program_.hessian * taken_;
    const double curvature = taken_.dot(expected);
    if (const double seen = taken_.dot(change); seen < 0.2 * curvature) {
      const double share = 0.8 * curvature / (curvature - seen);
      change = share * change + (1 - share) * expected;
    }
    const double damped = taken_.dot(change);
    program_.hessian = dense_matrix::of(y_.size(), y_.size(), [&](std::size_t i, std::size_t j) {
      return program_.hessian(i, j) + (change[i] * change[j] / damped - expected[i] * expected[j] / curvature);
    });
    ++since_reset_;
  }

  /// Raises the penalty until the step does most of what can be done for the constraints.
  solution steer() {
    const auto left_by = [&](const solution& each) {
      return program_.violation(program_.values + program_.rows * each.step);
    };
    solution next = program_.solve(penalty_);
    if (left_by(next) > 1e-12) {
      const double least = left_by(program_.solve(highest_penalty));
      const double goal = least + (least < 1e-12 ? 1e-12 : 0.5 * (violation(values_) - least));
      while (left_by(next) > goal && penalty_ < highest_penalty) {
        next = program_.solve(penalty_ *= 8);
      }
    }
    multipliers_ = next.multipliers;
    return next;
  }

  bool search_line(const solution& next) {
    const double start = merit(values_);
    const double gain =
        penalty_ * (violation(values_) - program_.violation(program_.values + program_.rows * next.step)) -
        program_.gradient.dot(next.step);
    const double noise = exact_ ? 1e-11 * (penalty_ + std::abs(values_[0] / units_[0])) : 0;
    std::optional<dense_vector> there;
    const auto accept = [&](const dense_vector& step, double length) {
      there = problem_.at(y_ + step);
      if (!there || merit(*there) > start - 1e-4 * length * gain + (length == 1 ? noise : 0)) {
        return false;
      }
      taken_ = step;
      y_ = y_ + step;
      values_ = *there;
      return true;
    };
    if (accept(next.step, 1)) {
      return true;
    }
    if (there && program_.values.size() > 0) {  // bend the step along the constraints
      elastic_program<> bent = program_;
      bent.values = constraints(*there / units_) - program_.rows * next.step;
      if (accept(bent.solve(penalty_).step, 1)) {
        return true;
      }
    }
    for (double length = 0.4; length * next.step.max_norm() > 1e-11; length *= 0.4) {
      if (accept(length * next.step, length)) {
        return true;
      }
    }
    taken_ = dense_vector(y_.size());
    return false;
  }

  scaled_problem<> problem_;
  elastic_program<> program_;
  dense_vector start_;
  dense_vector y_;
  dense_vector values_;
  dense_vector units_;
  dense_vector scaled_at_;
  dense_vector taken_;
  dense_vector multipliers_;
  double penalty_ = 0;
  std::size_t since_reset_ = 0;
  bool exact_ = false;
};

}  // namespace outlast::detail
