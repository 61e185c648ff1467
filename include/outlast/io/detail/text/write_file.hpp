// Writes a file whole or not at all.
#pragma once

#include <cerrno>
#include <cstdio>
#include <filesystem>
#include <string>
#include <string_view>
#include <system_error>

#include <outlast/core/error.hpp>
#include <outlast/core/on_demand.hpp>
#include <outlast/io/file_error.hpp>

namespace outlast::detail {

template <on_demand = void>
std::error_code write_bytes(const std::filesystem::path& path, const char* mode, std::string_view bytes) {
  errno = 0;
  std::FILE* file = std::fopen(path.string().c_str(), mode);
  bool written = file != nullptr;
  if (written) {
    written = std::fwrite(bytes.data(), 1, bytes.size(), file) == bytes.size();
    // A full disk may show only when the buffer goes out.
    written = std::fclose(file) == 0 && written;
  }
  return written ? std::error_code{} : std::error_code{errno != 0 ? errno : EIO, std::generic_category()};
}

/// The bytes go to a new file beside the old one, which it replaces only once it is complete.
template <on_demand = void>
std::error_code replace_file(std::filesystem::path path, std::string_view bytes) {
  namespace fs = std::filesystem;
  std::error_code error;
  const fs::file_status old = fs::status(path, error);
  if (old.type() == fs::file_type::none) {
    return error;
  }
  if (fs::exists(old) && !fs::is_regular_file(old)) {
    return write_bytes(path, "wb", bytes);  // a device or a pipe must stay what it is
  }
  // A rename would get round a file's own protection.
  if (error = fs::exists(old) ? write_bytes(path, "ab", "") : std::error_code{}; error) {
    return error;
  }
  for (int links = 0; links < 64 && fs::is_symlink(path, error); ++links) {
    path = path.parent_path() / fs::read_symlink(path, error);
  }
  fs::path draft;
  error = std::make_error_code(std::errc::file_exists);
  for (int attempt = 0; attempt < 10'000 && error == std::errc::file_exists; ++attempt) {
    draft = path.parent_path() / (".outlast-" + to_text(attempt) + ".tmp");
    error = write_bytes(draft, "wbx", bytes);
  }
  std::error_code ignored;
  if (!error && fs::exists(old)) {
    fs::permissions(draft, old.permissions(), ignored);
  }
  if (!error) {
    fs::rename(draft, path, error);
  }
  if (error && error != std::errc::file_exists) {
    fs::remove(draft, ignored);
  }
  return error;
}

template <on_demand = void>
void write_file(std::string_view function, const std::filesystem::path& path, std::string_view bytes) {
  if (const std::error_code error = replace_file(path, bytes)) {
    throw file_error(message(function, path.string() + ": it cannot be written: " + error.message()));
  }
}

}  // namespace outlast::detail
