// A workshop with two repairers, a repaired pair as a part of a system, and when to replace a bearing.
#include <cstddef>
#include <cstdio>
#include <vector>

#include <outlast/distributions.hpp>
#include <outlast/repair.hpp>
#include <outlast/systems.hpp>

namespace ol = outlast;

int main() {
  const auto shop = ol::machine_repair({.machines = 5, .repairers = 2, .failure_rate = 0.1, .repair_rate = 1.0});
  const std::vector<double> steady = shop.steady_state();
  std::printf("Five machines and two repairers\n");
  for (std::size_t down = 0; down < steady.size(); ++down) {
    std::printf("  %zu down: %-12.6g %g times as likely as none\n", down, steady[down], steady[down] / steady[0]);
  }
  std::printf("  at least four work: %.6g\n", shop.availability(4));
  std::printf("  a machine waits %.6g for a repairer, who is busy %.6g of the time\n", shop.mean_waiting_time(),
              shop.utilisation());

  const auto pumps = ol::machine_repair({.machines = 2, .repairers = 1, .failure_rate = 1e-3, .repair_rate = 0.1});
  const auto pair = pumps.chain().time_to_absorption(0, {2});
  const auto bearing = ol::weibull_from_rated_life(3, 70'000);
  std::printf("\nA repaired pair of pumps lasts %.6g h, and %.6g h in series with a bearing\n", ol::mean(pair),
              ol::mean(ol::series(pair, bearing)));

  const ol::replacement_policy policy = ol::age_replacement(bearing, {.planned = 1, .failure = 10});
  if (policy.time) {
    std::printf("Replacing the bearing at %.6g h saves %.1f%%\n", *policy.time, 100 * policy.saving);
  }
}
