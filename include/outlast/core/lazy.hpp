#pragma once

#include <atomic>
#include <mutex>

namespace outlast::detail {

/// A value that the first thread to need it makes, once. If making it throws, the next call tries
/// again; `std::call_once` is avoided because on some platforms it then hangs.
template <class T>
class lazy {
 public:
  template <class Make>
  const T& get(const Make& make) const {
    if (!ready_.load(std::memory_order_acquire)) {
      const std::scoped_lock lock(mutex_);
      if (!ready_.load(std::memory_order_relaxed)) {
        value_ = make();
        ready_.store(true, std::memory_order_release);
      }
    }
    return value_;
  }

 private:
  mutable std::atomic<bool> ready_{false};
  mutable std::mutex mutex_;
  mutable T value_{};
};

}  // namespace outlast::detail
