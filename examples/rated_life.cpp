// Three bearings in series, known by their rated lives: the ages by which a tenth have failed.
#include <cstdio>

#include <outlast/outlast.hpp>

namespace ol = outlast;

int main() {
  const auto weak = ol::weibull_from_rated_life(3, 70'000);
  const auto strong = ol::weibull_from_rated_life(3, 100'000);
  const double coefficient = ol::cumulative_hazard(weak, 1);
  std::printf("The weak bearing has F = 1 - exp(-c t^3) with c = %.9g\n", coefficient);
  std::printf("Rated life of the three:          %.12g h\n", ol::rated_life(ol::series(weak, strong, strong)));

  const auto by_hazard = ol::from_hazard([=](double t) { return 3 * coefficient * t * t; });
  std::printf("With the weak one as h = 3 c t^2: %.12g h\n", ol::rated_life(ol::series(by_hazard, strong, strong)));
}
