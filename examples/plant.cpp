// A plant of three pumps in parallel, in series with a valve. What does a spare valve buy?
#include <cstdio>

#include <outlast/outlast.hpp>

namespace ol = outlast;

int main() {
  const ol::weibull pump{0.5, 1.0};  // shape, scale
  const ol::exponential valve{0.5};  // rate
  const auto pumps = ol::parallel(pump, pump, pump);

  const auto plant = ol::series(pumps, valve);
  const auto with_warm_spare = ol::series(pumps, ol::warm_standby(valve, valve));
  const auto with_cold_spare = ol::series(pumps, ol::cold_standby(valve, valve));

  std::printf("Mean life\n");
  std::printf("  no spare valve    %.12g\n", ol::mean(plant));
  std::printf("  warm spare        %.12g\n", ol::mean(with_warm_spare));
  std::printf("  cold spare        %.12g\n", ol::mean(with_cold_spare));

  const auto causes = ol::failure_causes(plant);
  std::printf("\nWhat ends the plant without a spare\n");
  std::printf("  each pump         %.12g\n", causes[0]);
  std::printf("  the valve         %.12g\n", causes[3]);

  const Eigen::ArrayXd times{{0.1, 0.25, 0.5, 1, 2, 3, 4, 5, 7.5, 10, 12.5, 15}};
  const Eigen::ArrayXd alone = ol::hazard(plant, times);
  const Eigen::ArrayXd warm = ol::hazard(with_warm_spare, times);
  const Eigen::ArrayXd cold = ol::hazard(with_cold_spare, times);
  std::printf("\nHazard\n%6s %16s %16s %16s %16s\n", "t", "no spare", "by differences", "warm spare", "cold spare");
  for (Eigen::Index i = 0; i < times.size(); ++i) {
    const double by_differences = ol::numerical_hazard(plant, times[i]).value;
    std::printf("%6g %16.12f %16.10f %16.12f %16.12f\n", times[i], alone[i], by_differences, warm[i], cold[i]);
  }
}
