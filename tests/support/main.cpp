#define CATCH_CONFIG_RUNNER
#include <algorithm>
#include <cstdlib>
#include <iomanip>
#include <ostream>
#include <string>

#include <outlast/numeric/simd/dispatch.hpp>

#include "support/catch.hpp"

#if __has_include(<catch2/catch_session.hpp>)
#include <catch2/catch_session.hpp>
#endif

std::ostream& testing::operator<<(std::ostream& out, const comparison& result) {
  return out << std::setprecision(17) << "got " << result.got << ", expected " << result.expected
             << std::setprecision(2) << ": off by " << result.error << ", over " << result.tolerance;
}

int main(int argc, char** argv) {
  // As on a processor with fewer doubles in a register. At 2, there is no FMA either.
  if (const char* width = std::getenv("OUTLAST_WIDTH")) {  // NOLINT(concurrency-mt-unsafe)
    outlast::detail::processor_width = std::min<std::size_t>(outlast::detail::processor_width, std::stoul(width));
  }
  return Catch::Session().run(argc, argv);
}
