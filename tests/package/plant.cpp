// Prints the version and the mean life of the plant. It is built many times, so it includes no more than it needs.
#include <iomanip>
#include <iostream>

#include <outlast/distributions/exponential.hpp>
#include <outlast/distributions/weibull.hpp>
#include <outlast/measures/moments.hpp>
#include <outlast/systems/redundancy.hpp>
#include <outlast/systems/standby.hpp>
#include <outlast/version.hpp>

int main() {
  namespace ol = outlast;
  const ol::weibull pump{0.5, 1.0};
  const ol::exponential valve{0.5};
  const auto plant = ol::series(ol::parallel(pump, pump, pump), ol::cold_standby(valve, valve));
  std::cout << OUTLAST_VERSION_MAJOR << '.' << OUTLAST_VERSION_MINOR << '.' << OUTLAST_VERSION_PATCH << ' '
            << std::setprecision(10) << ol::mean(plant) << '\n';
  return 0;
}
