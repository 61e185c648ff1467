// A Weibull fit with its covariance, beside R's survreg if that is installed.
#include <array>
#include <cmath>
#include <cstdio>
#include <filesystem>
#include <fstream>
#include <random>
#include <sstream>
#include <string>

#include <outlast/data/fit.hpp>

#include "compare.hpp"

namespace {

/// Lives of shape 1.5, of which 30% are suspended at random.
outlast::life_data censored_weibulls(int count) {
  std::mt19937_64 engine(1);
  std::weibull_distribution life(1.5, 1000.0);
  std::weibull_distribution stop(1.5, 1000 * std::pow(7.0 / 3, 1 / 1.5));
  outlast::life_data data;
  for (int i = 0; i < count; ++i) {
    const double failure = life(engine);
    const double suspension = stop(engine);
    failure < suspension ? data.add_failure(failure) : data.add_suspension(suspension);
  }
  return data;
}

void compare_with_survreg(const outlast::life_data& data) {
  const std::filesystem::path file =
      std::filesystem::temp_directory_path() / ("outlast-" + std::to_string(std::random_device{}()));
  {
    std::ofstream out(file, std::ios::binary);
    for (const outlast::observation& each : data.observations()) {
      const std::array<double, 2> row{each.lower, each.is_exact() ? 1.0 : 0.0};
      out.write(reinterpret_cast<const char*>(row.data()), sizeof row);
    }
  }
  std::istringstream report(
      bench::output_of("Rscript '" OUTLAST_TESTS_DIR "/benchmarks/fit.R' '" + file.string() + "'"));
  std::filesystem::remove(file);
  double shape = 0;
  double theirs = 0;
  if (report >> shape >> theirs) {
    const double ours = bench::best_seconds(
        5, [&] { bench::require_agreement(outlast::fit<outlast::weibull>(data).distribution.shape(), shape, 1e-7); });
    std::printf("Weibull fit of a million: %.4f s, survreg %.2f s, ratio %.0f\n", ours, theirs, theirs / ours);
  }
}

}  // namespace

void bench::add_fit() {
  static const outlast::life_data million = censored_weibulls(1'000'000);
  static const outlast::life_data ten_million = censored_weibulls(10'000'000);
  compare_with_survreg(million);
  add("fit/1e6", [] { return outlast::fit<outlast::weibull>(million).covariance(0, 0); });
  add("fit/1e7", [] { return outlast::fit<outlast::weibull>(ten_million).covariance(0, 0); });
  compare("fit/1e7", "fit/1e6");
}
