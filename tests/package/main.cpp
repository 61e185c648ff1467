#include <cmath>
#include <cstdlib>

#include <outlast/outlast.hpp>

double mean_elsewhere(const outlast::any_lifetime<double>& life);

int main() {
  const outlast::exponential unit{1};
  return std::abs(mean_elsewhere(outlast::parallel(unit, unit)) - 1.5) < 1e-10 ? EXIT_SUCCESS : EXIT_FAILURE;
}
