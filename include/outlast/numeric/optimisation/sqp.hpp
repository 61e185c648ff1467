// Local minimisation under constraints, by sequential quadratic programming: a damped BFGS Hessian, an
// exact penalty for the line search, and a second-order correction.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <optional>
#include <utility>
#include <vector>

#include <outlast/numeric/optimisation/elastic_program.hpp>
#include <outlast/numeric/optimisation/scaled_problem.hpp>

namespace outlast::detail {

class sqp {
 public:
  enum class outcome : unsigned char { converged, infeasible, unbounded, flat, stalled };

  /// The functions must be defined at `start`, where they are `values`.
  sqp(scaled_problem problem, std::vector<bool> is_equality, const std::vector<double>& start, Eigen::VectorXd values)
      : problem_(std::move(problem)), start_(problem_.coordinates(start)), y_(start_), values_(std::move(values)) {
    program_.is_equality = std::move(is_equality);
  }

  outcome run() {
    bool fresh = true;
    bool was_close = false;
    for (iterations = 1; iterations <= 500; ++iterations) {
      const std::optional<Eigen::MatrixXd> jacobian = problem_.jacobian(y_, values_, exact_);
      if (!jacobian) {
        return give_up();
      }
      linearise(*jacobian, std::exchange(fresh, false));
      const elastic_program::solution next = steer();
      const double length = next.step.lpNorm<Eigen::Infinity>();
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
      taken_ = was_exact == exact_ || length > 1e-4 ? taken_ : Eigen::VectorXd::Zero(y_.size());
      if ((y_ - start_).lpNorm<Eigen::Infinity>() > 60) {
        return is_feasible() ? outcome::unbounded : outcome::infeasible;
      }
      fresh = fresh || (y_ - scaled_at_).lpNorm<Eigen::Infinity>() > 4;
    }
    return give_up();
  }

  [[nodiscard]] std::vector<double> parameters() const { return problem_.parameters(y_); }
  [[nodiscard]] const Eigen::VectorXd& values() const { return values_; }

  /// How fast the minimum falls as each constraint is relaxed.
  [[nodiscard]] Eigen::VectorXd multipliers() const {
    return multipliers_.cwiseQuotient(constraints(units_)) * units_[0];
  }

  std::size_t iterations = 0;

 private:
  static constexpr double highest_penalty = 1e9;

  static Eigen::VectorXd constraints(const Eigen::VectorXd& all) { return all.tail(all.size() - 1); }

  [[nodiscard]] double violation(const Eigen::VectorXd& values) const {
    return program_.violation(constraints(values.cwiseQuotient(units_)));
  }
  [[nodiscard]] double merit(const Eigen::VectorXd& values) const {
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
    for (Eigen::Index i = 0; i < y_.size() && program_.gradient.isZero(0); ++i) {
      for (const double step : {-0.01, 0.01}) {
        const std::optional<Eigen::VectorXd> there = problem_.at(y_ + step * Eigen::VectorXd::Unit(y_.size(), i));
        if (there && (*there)[0] != values_[0]) {
          return (*there)[0] > values_[0] ? outcome::converged : outcome::flat;
        }
      }
    }
    return program_.gradient.isZero(0) && problem_.lower != problem_.upper ? outcome::flat : outcome::converged;
  }

  /// Each function is measured in its own gradient, afresh whenever the point has moved far.
  void linearise(const Eigen::MatrixXd& jacobian, bool fresh) {
    const Eigen::Index count = jacobian.rows() - 1;
    if (fresh) {
      const Eigen::ArrayXd steepness =
          jacobian.rowwise().lpNorm<Eigen::Infinity>().array().max(1e-6 * values_.array().abs());
      units_ = (steepness > 0).select(steepness, 1);
      scaled_at_ = y_;
      penalty_ = 4;
      since_reset_ = 0;
      program_.hessian = Eigen::MatrixXd::Identity(y_.size(), y_.size());
    }
    const Eigen::MatrixXd scaled = units_.cwiseInverse().asDiagonal() * jacobian;
    if (!fresh && !taken_.isZero(0)) {
      update_hessian(scaled.row(0).transpose() - program_.gradient +
                     (scaled.bottomRows(count) - program_.rows).transpose() * multipliers_);
    }
    program_.gradient = scaled.row(0);
    program_.rows = scaled.bottomRows(count);
    program_.values = constraints(values_.cwiseQuotient(units_));
    program_.lower = (problem_.coordinates(problem_.lower) - y_).cwiseMax(-2).cwiseMin(0);
    program_.upper = (problem_.coordinates(problem_.upper) - y_).cwiseMin(2).cwiseMax(0);
  }

  /// Powell's damping keeps the matrix positive definite.
  void update_hessian(Eigen::VectorXd change) {
    const Eigen::VectorXd expected = program_.hessian * taken_;
    const double curvature = taken_.dot(expected);
    if (const double seen = taken_.dot(change); seen < 0.2 * curvature) {
      const double share = 0.8 * curvature / (curvature - seen);
      change = share * change + (1 - share) * expected;
    }
    program_.hessian += change * change.transpose() / taken_.dot(change) - expected * expected.transpose() / curvature;
    ++since_reset_;
  }

  /// Raises the penalty until the step does most of what can be done for the constraints.
  elastic_program::solution steer() {
    const auto left_by = [&](const elastic_program::solution& each) {
      return program_.violation(program_.values + program_.rows * each.step);
    };
    elastic_program::solution next = program_.solve(penalty_);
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

  bool search_line(const elastic_program::solution& next) {
    const double start = merit(values_);
    const double gain =
        penalty_ * (violation(values_) - program_.violation(program_.values + program_.rows * next.step)) -
        program_.gradient.dot(next.step);
    const double noise = exact_ ? 1e-11 * (penalty_ + std::abs(values_[0] / units_[0])) : 0;
    std::optional<Eigen::VectorXd> there;
    const auto accept = [&](const Eigen::VectorXd& step, double length) {
      there = problem_.at(y_ + step);
      if (!there || merit(*there) > start - 1e-4 * length * gain + (length == 1 ? noise : 0)) {
        return false;
      }
      y_ += taken_ = step;
      values_ = *there;
      return true;
    };
    if (accept(next.step, 1)) {
      return true;
    }
    if (there && program_.values.size() > 0) {  // bend the step along the constraints
      elastic_program bent = program_;
      bent.values = constraints(there->cwiseQuotient(units_)) - program_.rows * next.step;
      if (accept(bent.solve(penalty_).step, 1)) {
        return true;
      }
    }
    for (double length = 0.4; length * next.step.lpNorm<Eigen::Infinity>() > 1e-11; length *= 0.4) {
      if (accept(length * next.step, length)) {
        return true;
      }
    }
    taken_.setZero(y_.size());
    return false;
  }

  scaled_problem problem_;
  elastic_program program_;
  Eigen::VectorXd start_;
  Eigen::VectorXd y_;
  Eigen::VectorXd values_;
  Eigen::VectorXd units_;
  Eigen::VectorXd scaled_at_;
  Eigen::VectorXd taken_;
  Eigen::VectorXd multipliers_;
  double penalty_ = 0;
  std::size_t since_reset_ = 0;
  bool exact_ = false;
};

}  // namespace outlast::detail
