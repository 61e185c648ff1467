#pragma once

#include <cstddef>

#include <outlast/core/dynamic_array.hpp>

namespace outlast::detail {

/// Working storage that the thread keeps for its next use, so that a long batch does not allocate
/// once per block. Uses may nest. The contents start unspecified.
template <class T>
class scratch {
 public:
  explicit scratch(std::size_t size) {
    if (spares().size() <= depth()) {
      spares().resize(depth() + 1);
    }
    dynamic_array<T>& storage = spares()[depth()];
    if (storage.size() < size) {
      storage.resize(size);
    }
    data_ = storage.begin();
    ++depth();
  }
  scratch(const scratch&) = delete;
  scratch& operator=(const scratch&) = delete;
  ~scratch() {
    constexpr std::size_t most_kept = std::size_t{1} << 25U;  // bytes
    if (dynamic_array<T>& storage = spares()[--depth()]; storage.size() * sizeof(T) > most_kept) {
      storage = dynamic_array<T>();
    }
  }

  T& operator[](std::size_t index) { return data_[index]; }
  const T& operator[](std::size_t index) const { return data_[index]; }

 private:
  static dynamic_array<dynamic_array<T>>& spares() {
    thread_local dynamic_array<dynamic_array<T>> storage;
    return storage;
  }

  static std::size_t& depth() {
    thread_local std::size_t in_use = 0;
    return in_use;
  }

  T* data_;
};

}  // namespace outlast::detail
