// The quadratic subproblem of a constrained optimisation.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <limits>
#include <vector>

#include <Eigen/Core>
#include <Eigen/LU>

namespace outlast::detail {

/// Minimise g'd + d'Bd / 2 + penalty * (the violation of c + A d), for d in a box around 0. Violating a row
/// has a price rather than being forbidden, so there is always a solution.
struct elastic_program {
  Eigen::MatrixXd hessian;
  Eigen::VectorXd gradient;
  Eigen::MatrixXd rows;
  Eigen::VectorXd values;
  std::vector<bool> is_equality;  ///< A row must be 0, or else at most 0.
  Eigen::VectorXd lower;
  Eigen::VectorXd upper;

  struct solution {
    Eigen::VectorXd step;
    Eigen::VectorXd multipliers;
  };

  [[nodiscard]] double violation(const Eigen::VectorXd& of) const {
    double sum = 0;
    for (Eigen::Index i = 0; i < of.size(); ++i) {
      sum += is_equality[static_cast<std::size_t>(i)] ? std::abs(of[i]) : std::max(of[i], 0.0);
    }
    return sum;
  }

  /// A primal active-set method. Each row gets an excess and a shortfall, so that all rows are equations
  /// and only simple bounds come and go.
  [[nodiscard]] solution solve(double penalty) const {
    const Eigen::Index n = gradient.size();
    const Eigen::Index m = values.size();
    const Eigen::Index size = n + 2 * m;
    Eigen::MatrixXd system = Eigen::MatrixXd::Zero(size + m, size + m);
    system.topLeftCorner(n, n) = hessian;
    system.bottomLeftCorner(m, size) << rows, -Eigen::MatrixXd::Identity(m, m), Eigen::MatrixXd::Identity(m, m);
    system.topRightCorner(size, m) = system.bottomLeftCorner(m, size).transpose();
    Eigen::VectorXd cost = Eigen::VectorXd::Constant(size, penalty);
    Eigen::VectorXd low = Eigen::VectorXd::Zero(size);
    Eigen::VectorXd high = Eigen::VectorXd::Constant(size, std::numeric_limits<double>::infinity());
    Eigen::VectorXd z = Eigen::VectorXd::Zero(size);
    cost.head(n) = gradient;
    low.head(n) = lower;
    high.head(n) = upper;
    std::vector<Eigen::Index> loose;
    for (Eigen::Index i = 0; i < n; ++i) {
      loose.push_back(i);
    }
    for (Eigen::Index i = 0; i < m; ++i) {
      cost[n + m + i] = is_equality[static_cast<std::size_t>(i)] ? penalty : 0;
      z[loose.emplace_back(values[i] > 0 ? n + i : n + m + i)] = std::abs(values[i]);
    }

    Eigen::VectorXd multipliers = Eigen::VectorXd::Zero(m);
    for (Eigen::Index round = 0; round < 20 * (size + 1); ++round) {
      Eigen::VectorXd slope = cost;
      slope.head(n) += hessian * z.head(n);
      const Eigen::VectorXd move = newton_step(system, slope, loose, multipliers);
      if (!advance(z, move, low, high, loose) &&
          !release(slope + system.topRightCorner(size, m) * multipliers + system.topLeftCorner(size, size) * move, z,
                   low, high, loose)) {
        break;
      }
    }
    return {z.head(n), multipliers};
  }

 private:
  /// The best move of the loose variables that keeps the rows as they are.
  static Eigen::VectorXd newton_step(const Eigen::MatrixXd& system, const Eigen::VectorXd& slope,
                                     std::vector<Eigen::Index> used, Eigen::VectorXd& multipliers) {
    const auto count = static_cast<Eigen::Index>(used.size());
    for (Eigen::Index i = 0; i < multipliers.size(); ++i) {
      used.push_back(slope.size() + i);
    }
    const Eigen::Index order = count + multipliers.size();
    const auto at = [&](Eigen::Index i) { return used[static_cast<std::size_t>(i)]; };
    Eigen::MatrixXd reduced(order, order);
    Eigen::VectorXd right(order);
    for (Eigen::Index i = 0; i < order; ++i) {
      right[i] = i < count ? -slope[at(i)] : 0;
      for (Eigen::Index j = 0; j < order; ++j) {
        reduced(i, j) = system(at(i), at(j));
      }
    }
    Eigen::VectorXd move = Eigen::VectorXd::Zero(slope.size());
    if (order > 0) {
      const Eigen::VectorXd found = Eigen::FullPivLU<Eigen::MatrixXd>(reduced).setThreshold(1e-24).solve(right);
      multipliers = found.tail(multipliers.size());
      for (Eigen::Index i = 0; i < count; ++i) {
        move[at(i)] = found[i];
      }
    }
    return move;
  }

  /// Moves as far as the bounds allow. Returns whether one stopped it, and then holds that variable.
  static bool advance(Eigen::VectorXd& z, const Eigen::VectorXd& move, const Eigen::VectorXd& low,
                      const Eigen::VectorXd& high, std::vector<Eigen::Index>& loose) {
    double length = 1;
    Eigen::Index blocked = -1;
    const double negligible = 1e-15 + 1e-13 * move.lpNorm<Eigen::Infinity>();
    for (const Eigen::Index i : loose) {
      const double room = ((move[i] > 0 ? high[i] : low[i]) - z[i]) / move[i];
      if (std::abs(move[i]) > negligible && room < length) {
        length = std::max(room, 0.0);
        blocked = i;
      }
    }
    z = (z + length * move).cwiseMax(low).cwiseMin(high);
    if (blocked >= 0) {
      z[blocked] = move[blocked] > 0 ? high[blocked] : low[blocked];
      std::erase(loose, blocked);
    }
    return blocked >= 0;
  }

  /// Lets go of the held variable that gains most by leaving its bound, if any does.
  static bool release(const Eigen::VectorXd& slope, const Eigen::VectorXd& z, const Eigen::VectorXd& low,
                      const Eigen::VectorXd& high, std::vector<Eigen::Index>& loose) {
    double most = 1e-12;
    Eigen::Index chosen = -1;
    for (Eigen::Index i = 0; i < z.size(); ++i) {
      const double gain = z[i] == low[i] ? -slope[i] : slope[i];
      if (gain > most && low[i] < high[i] && std::ranges::find(loose, i) == loose.end()) {
        most = gain;
        chosen = i;
      }
    }
    if (chosen >= 0) {
      loose.push_back(chosen);
    }
    return chosen >= 0;
  }
};

}  // namespace outlast::detail
