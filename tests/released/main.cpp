// This program is what users may have written against the release. It is only ever added to: if a change to the
// library breaks a line here, it breaks their code too.
//
// Its one argument is a scratch folder, for the files that it writes and reads back.
#include <outlast/outlast.hpp>

// This comes before every other include, so that it has only what <outlast/outlast.hpp> brings.
namespace released_umbrella {

bool brings_eigen() {
  const Eigen::ArrayXd times = Eigen::ArrayXd::LinSpaced(3, 0, 2);
  const Eigen::ArrayXd errors = outlast::survival(outlast::exponential{1}, times) - (-times).exp();
  Eigen::SparseMatrix<double> generator(2, 2);
  generator.insert(0, 0) = -1;
  generator.insert(0, 1) = 1;
  return errors.abs().maxCoeff() < 1e-12 && outlast::markov_chain(generator).size() == 2;
}

bool brings_dual() {
  const outlast::dual x = 2;
  const outlast::dual y = (3 * x * x - x) / 2 + exp(x - 2);
  return y > x && static_cast<double>(y) == 6 && y.derivative(1) == 0;
}

}  // namespace released_umbrella

#include <filesystem>
#include <iostream>

#include <outlast/io.hpp>

#include "analysis.cpp"
#include "core.cpp"
#include "data.cpp"
#include "design.cpp"
#include "distributions.cpp"
#include "expect.hpp"
#include "io.cpp"
#include "measures.cpp"
#include "numeric.cpp"
#include "repair.cpp"
#include "structure.cpp"
#include "systems.cpp"

int main(int argc, char** argv) {
  if (argc != 2) {
    std::cerr << "usage: released SCRATCH_FOLDER\n";
    return 2;
  }
  released::scratch_folder = argv[1];
  std::filesystem::create_directories(released::scratch_folder);
  released::expect(released_umbrella::brings_eigen());
  released::expect(released_umbrella::brings_dual());
  released_core::use();
  released_numeric::use();
  released_distributions::use();
  released_structure::use();
  released_measures::use();
  released_systems::use();
  released_analysis::use();
  released_design::use();
  released_data::use();
  released_repair::use();
  released_io::use();
  return released::failed_expectations == 0 ? 0 : 1;
}
