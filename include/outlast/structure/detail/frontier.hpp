// The state of a sweep through a network: how its open nodes are connected.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <limits>

#include <outlast/structure/detail/sweep_plan.hpp>
#include <outlast/structure/diagram/id_table.hpp>

namespace outlast::detail {

/// What the future needs to know of the past. `Mask` has a bit for each slot.
template <class Mask>
struct frontier {
  static constexpr std::size_t capacity = std::numeric_limits<Mask>::digits;
  Mask fed = 0;      ///< Reached from the source.
  Mask feeding = 0;  ///< Reaches the terminal.
  Mask dead = 0;
  Mask ends_seen = 0;                    ///< Bit 0 for the source, bit 1 for the terminal.
  std::array<Mask, capacity> reaches{};  ///< Among the nodes that are none of those.

  friend bool operator==(const frontier&, const frontier&) = default;

  enum outcome : unsigned char { failed, connected, undecided };

  outcome take(const sweep_step& step, bool works) {
    const auto here = static_cast<Mask>(Mask{1} << step.slot);
    if (step.action == sweep_step::kind::link) {
      const bool joins =
          works && (connect(step.slot, step.other_slot) || (!step.directed && connect(step.other_slot, step.slot)));
      return joins ? connected : undecided;
    }
    if (step.action == sweep_step::kind::close) {
      forget(here);
      for (Mask* set : {&fed, &feeding, &dead}) {
        *set &= static_cast<Mask>(~here);
      }
    } else {
      ends_seen |= static_cast<Mask>((step.is_source ? 1U : 0U) | (step.is_terminal ? 2U : 0U));
      dead |= works ? Mask{0} : here;
      fed |= works && step.is_source ? here : Mask{0};
      feeding |= works && step.is_terminal ? here : Mask{0};
    }
    return ((ends_seen & 1U) != 0 && fed == 0) || ((ends_seen & 2U) != 0 && feeding == 0) ? failed : undecided;
  }

  [[nodiscard]] std::size_t hash() const {
    std::array<std::uint64_t, sizeof(frontier) / 8> words{};
    std::memcpy(words.data(), this, sizeof words);
    std::uint64_t sum = 0;
    for (const std::uint64_t word : words) {
      sum = (sum + word + (sum >> 31U)) * 0x9e3779b97f4a7c15U;
    }
    return mix(sum, sum >> 32U, 0);
  }

 private:
  /// Whether an arc joins the source to the terminal.
  bool connect(std::size_t from, std::size_t to) {
    const auto tail = static_cast<Mask>(Mask{1} << from);
    const auto head = static_cast<Mask>(Mask{1} << to);
    if (((tail | head) & dead) != 0 || (head & fed) != 0 || (tail & feeding) != 0) {
      return false;
    }
    if ((tail & fed) != 0 && (head & feeding) != 0) {
      return true;
    }
    const auto onward = static_cast<Mask>(head | reaches[to]);
    if ((tail & fed) != 0) {
      fed |= onward;
      forget(onward);
      return false;
    }
    Mask backward = 0;
    for (std::size_t slot = 0; slot < capacity; ++slot) {
      if (slot == from || (reaches[slot] & tail) != 0) {
        backward |= static_cast<Mask>(Mask{1} << slot);
        reaches[slot] = static_cast<Mask>((reaches[slot] | onward) & ~(Mask{1} << slot));
      }
    }
    if ((head & feeding) != 0) {
      feeding |= backward;
      forget(backward);
    }
    return false;
  }

  void forget(Mask slots) {
    for (std::size_t slot = 0; slot < capacity; ++slot) {
      reaches[slot] = (slots >> slot & 1U) != 0 ? Mask{0} : static_cast<Mask>(reaches[slot] & ~slots);
    }
  }
};

}  // namespace outlast::detail
