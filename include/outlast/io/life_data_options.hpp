// How `read_life_data` is to take a file.
#pragma once

#include <cstddef>
#include <string>

namespace outlast {

struct life_data_options {
  /// The headers of columns whose names are not the usual ones.
  std::string time{};
  std::string status{};
  std::string censored{};
  std::string count{};
  std::string lower{};
  std::string upper{};
  std::string entry{};
  bool only_named_columns = false;      ///< Takes no column by its usual name, and suspects none of being a status.
  char delimiter = 0;                   ///< Found from the header unless given.
  char decimal_mark = 0;                ///< '.' or ','. Found from the numbers unless given.
  std::size_t file_size = 512'000'000;  ///< In bytes.
  std::size_t lines = 32'000'000;
  std::size_t columns = 16'384;  ///< Empty ones included.
};

}  // namespace outlast
