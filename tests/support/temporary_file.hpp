#pragma once

#include <filesystem>
#include <fstream>
#include <random>
#include <string>

namespace testing {

/// A file with the given bytes, for as long as this lives.
class temporary_file {
 public:
  explicit temporary_file(const std::string& bytes) { std::ofstream(path, std::ios::binary) << bytes; }
  temporary_file(const temporary_file&) = delete;
  temporary_file& operator=(const temporary_file&) = delete;
  ~temporary_file() { std::filesystem::remove(path); }

  /// A reader's message from just after this file's name.
  [[nodiscard]] std::string after_name(const std::string& message) const {
    const std::size_t at = message.find(path.string());
    return at == std::string::npos ? message : message.substr(at + path.string().size());
  }

  const std::filesystem::path path =
      std::filesystem::temp_directory_path() / ("outlast-" + std::to_string(std::random_device{}()));
};

/// Latin-1 text in UTF-16, with a byte-order mark.
inline std::string in_utf16(const std::string& text, bool big_endian) {
  std::string bytes = big_endian ? "\xFE\xFF" : "\xFF\xFE";
  for (const char c : text) {
    bytes += big_endian ? std::string{'\0', c} : std::string{c, '\0'};
  }
  return bytes;
}

}  // namespace testing
